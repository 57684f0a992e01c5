"""What docs/local-rules.md says of the example profile."""

import json

import pytest

import resisize
from resisize.files.profile import load_profile
from tests.dwelling.helpers import check
from tests.files.samples import EXAMPLES
from tests.homes import home

PROFILE = load_profile(EXAMPLES / "profile.toml")
DESIGN = json.loads((EXAMPLES / "from-a-data-sheet.json").read_bytes())


def test_margin_and_domestic_flow():
    plain, amended = resisize.size(DESIGN), resisize.size(DESIGN, profile=PROFILE)
    # Two heads at 13 gpm and 5 gpm of domestic flow, for 10 minutes; 10% of 72 psi is more than 5 psi.
    assert (amended.design_flow_gpm, amended.required_volume_gal, amended.pressure.margin_psi) == (31, 310, 7.2)
    assert (amended.design_id, amended.pressure.sprinkler_psi) == (plain.design_id, plain.pressure.sprinkler_psi)


def test_a_method_that_is_not_accepted():
    result = resisize.size(DESIGN, profile=PROFILE.model_copy(update={"prescriptive_accepted": False}))
    assert result.status == "outside_tables"
    assert "prescriptive_not_accepted" in [finding.code for finding in result.findings]


def test_local_items_must_be_answered():
    items = resisize.checklist(DESIGN, profile=PROFILE).items
    assert {item.stage: item.id for item in items} == {
        "preconcealment": "local.hanger-spacing",
        "final": "local.bucket-test",
    }
    answers = {item.id: "pass" for item in items[:-1] if item.stage == "final" and item.applies}
    for answer, status in ((None, "incomplete"), ("fail", "fail"), ("not_applicable", "pass"), ("pass", "pass")):
        given = answers | ({"local.bucket-test": answer} if answer else {})
        record = {"design": DESIGN, "stage": "final", "answers": given}
        assert resisize.inspect(record, profile=PROFILE).status == status


def loaded(tmp_path, settings):
    (tmp_path / "rules.toml").write_text(f'authority = "Town"\n{settings}')
    return load_profile(tmp_path / "rules.toml")


def with_room(**room):
    return home(rooms=[*home()["rooms"], {"name": "Extra", **room}])


@pytest.mark.parametrize(
    ("setting", "design"),
    [
        ("garage_sprinklers", with_room(type="garage")),
        ("stand_alone_backflow_preventer", home(system={"type": "stand_alone"})),
    ],
)
def test_an_amendment_fails_a_home_that_the_code_passes(tmp_path, setting, design):
    off, on = (resisize.size(design, profile=loaded(tmp_path, f"{setting} = {it}")) for it in ("false", "true"))
    assert (off.status, on.status, on.findings[0].section) == ("pass", "fail", "Local rule")


def test_an_attic_is_excepted_only_once_it_is_said_to_be_uninhabitable(tmp_path):
    def locations(setting, **answer):
        design = with_room(type="attic", fuel_fired_appliance=False, **answer)
        profile = loaded(tmp_path, f"habitable_attic_sprinklers = {setting}")
        return check(resisize.size(design, profile=profile), "required_locations")

    assert (locations("false"), locations("true")) == ("pass", "not_checked")
    assert (locations("true", habitable=False), locations("true", habitable=True)) == ("pass", "fail")


def test_a_design_to_nine_tenths_of_the_supply(tmp_path):
    result = resisize.size(home(), profile=loaded(tmp_path, "[safety_margin]\npercent = 10"))
    assert result.pressure.available_psi == 13.9  # 63 - 22.4 - 6 - 8.7 - 12


def test_the_profiles_edition_decides(tmp_path):
    result = resisize.size(home(code_edition="irc_2015"), profile=loaded(tmp_path, 'code_edition = "irc_2021"'))
    assert (result.code_edition, result.pressure.meter_loss_psi) == ("irc_2021", 14)
    with pytest.raises(resisize.InputError, match=r"line 2, /code_edition.*irc_2021"):
        loaded(tmp_path, 'code_edition = "irc_2012"')
