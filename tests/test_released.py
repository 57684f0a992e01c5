"""What users saved with a release, and programs written against it, must keep working. Never edit `released/`."""

import copy
import json

import pytest
from click.testing import CliRunner

import resisize
from resisize.cli import main
from resisize.files.documents import read_document
from resisize.sizing import KINDS, parse
from resisize.web import create_app
from tests.compatibility import breaks
from tests.homes import ROOT
from tests.web.forms.posting import Submission

RELEASES = sorted((ROOT / "tests" / "released").iterdir())
# The id of the design that each file held when it was saved: the same id means that it opened whole.
DESIGN_IDS = {
    release / name: design_id
    for release in RELEASES
    for name, design_id in json.loads((release / "design-ids.json").read_text()).items()
}
DESCRIPTION = json.loads((RELEASES[0] / "openapi.json").read_text())
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)


def each_saved(*suffixes):
    paths = [path for path in DESIGN_IDS if path.suffix in suffixes]
    return pytest.mark.parametrize("path", paths, ids=lambda path: f"{path.parent.name}/{path.name}")


@pytest.fixture(scope="module")
def client():
    return create_app().test_client()


@each_saved(".json", ".pdf", ".xlsx")
def test_a_saved_file_opens_whole(path):
    assert resisize.size(read_document(path.read_bytes())).design_id == DESIGN_IDS[path]


@each_saved(".txt")
def test_a_link_or_a_draft_opens_whole(client, path):
    action = "open_link" if path.name.startswith("link") else "restore"
    page = client.post("/", data={"action": action, "carried": path.read_text().strip()})
    saved = client.post("/", data=Submission(page.text).fields | {"action": "save"}).json
    assert parse(saved).design_id() == DESIGN_IDS[path]


def test_every_kind_has_a_saved_design():
    saved = ROOT.glob("tests/released/*/design-*.json")
    assert {json.loads(path.read_text()).get("kind") for path in saved} >= set(KINDS)


@each_release
def test_the_public_names_and_flags_remain(release):
    names = json.loads((release / "names.json").read_text())
    assert set(names["python"]) <= set(resisize.__all__)
    for command, flags in names["commands"].items():
        shown = CliRunner().invoke(main, [command, "--help"])
        assert shown.exit_code == 0 and all(flag in shown.stdout for flag in flags)


@each_release
def test_no_field_of_the_api_is_removed_or_narrowed(client, release):
    described = json.loads((release / "openapi.json").read_text())
    assert list(breaks(described, client.get("/api/v1/openapi.json").json)) == []


@pytest.mark.parametrize(
    ("damage", "told"),
    [
        (lambda it: it["Meter"]["properties"].pop("loss_psi"), "/meter/loss_psi is gone"),
        (lambda it: it["Meter"]["required"].append("loss_psi"), "/meter/loss_psi is now required"),
        (lambda it: it["Supply"]["properties"]["source"]["enum"].pop(), "/supply/source has fewer values"),
        (lambda it: it["Dwelling"]["properties"]["stories"]["anyOf"][0].update(maximum=3), "/stories has a tighter"),
        (lambda it: it["Dwelling"]["properties"]["stories"]["anyOf"].pop(), "/stories is no longer of type string"),
        (lambda it: it["Pressure"]["properties"].pop("available_psi"), "/pressure/available_psi is gone"),
    ],
)
def test_the_comparison_catches_a_break(damage, told):
    changed = copy.deepcopy(DESCRIPTION)
    damage(changed["components"]["schemas"])
    assert any(told in found for found in breaks(DESCRIPTION, changed))
