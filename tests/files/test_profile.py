import pytest

from resisize.core.profile import Profile
from resisize.files.profile import load_profile
from tests.files.samples import EXAMPLES, faults

FAULTY = '''\
# authority = "a comment"
authority = """Town
of Example"""
domestic_flow = 5
max_velocity_fps = nan

[safety_margin]
percent = 90

[[checklist]]
id = "a"
stage = "final"
text = "One"

[[checklist]]
id = "b"
stage = "rough"
'''


@pytest.fixture
def path(tmp_path):
    return tmp_path / "rules.toml"


def test_the_example_uses_every_setting():
    profile = load_profile(EXAMPLES / "profile.toml")
    assert profile.model_fields_set == set(Profile.model_fields)
    assert (profile.safety_margin.psi, profile.safety_margin.percent) == (5, 10)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_however_it_is_saved(path, encoding, line_end):
    path.write_bytes(f'authority = "Cañon Example"{line_end}domestic_flow_gpm = "5 gpm"{line_end}'.encode(encoding))
    assert load_profile(str(path)) == Profile(authority="Cañon Example", domestic_flow_gpm=5)


def test_every_fault_has_its_file_and_line(path):
    path.write_text(FAULTY)
    found = faults(load_profile, path)
    assert [fault.removeprefix(f"{path}, ").partition(":")[0] for fault in found] == [
        "line 4, /domestic_flow",
        "line 5, /max_velocity_fps",
        "line 8, /safety_margin/percent",
        "line 15, /checklist/1/text",
        "line 17, /checklist/1/stage",
    ]
    assert found[0].endswith('Did you mean "domestic_flow_gpm"?')


@pytest.mark.parametrize(
    ("text", "start"),
    [
        ("", "line 1, /authority: This is needed"),
        ("\nauthority = Town", "line 2, column 13: This is not TOML"),
        ('authority = "A"\nauthority = "B"\n', "line 2, column 16: This is not TOML. Cannot overwrite"),
        ('authority =\u00a0"A"', "line 1, column 12: This is not TOML. Invalid value. Remove the invisible"),
        ("a." * 5000 + "a = 1", "line 1, column 2: This is too long a number, or nested"),
        ('authority = "A"\nchecklist = [\n', "line 2, column 14: This is not TOML"),
        (
            'authority = "A"\nchecklist = [\n' + '{id="a", stage="final", text="T"},\n' * 2 + "]",
            "line 4, /checklist/1/id",
        ),
    ],
    ids=range(7),
)
def test_a_fault_is_placed(path, text, start):
    path.write_text(text, encoding="utf-8")
    [fault] = faults(load_profile, path)
    assert fault.startswith(f"{path}, {start}")


@pytest.mark.parametrize("value", ["9" * 5000, "[" * 5000], ids=["digits", "brackets"])
def test_a_value_past_the_parsers_limits_is_refused(path, value):
    path.write_text(f'authority = "A"\nx = {value}')
    assert faults(load_profile, path) == [f"{path}: This is too long a number, or nested too deep."]


def test_a_file_that_is_missing_or_too_large(path):
    assert faults(load_profile, path) == [f"{path}: This file cannot be opened: No such file or directory."]
    path.write_text("#" * 200_001)
    assert "larger than 0.2 MB" in faults(load_profile, path)[0]
