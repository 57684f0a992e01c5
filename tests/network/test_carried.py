"""What a generated network keeps of its design, before and after an edit."""

import copy
import json
from functools import cache

import pytest

import resisize
from resisize.files.documents import read_document
from resisize.files.network_sheets import network_workbook
from resisize.network.checks import RULES
from resisize.sizing import parse
from tests import properties
from tests.commercial.standpipes import STANDPIPE
from tests.homes import example
from tests.properties import scaled, with_all_declared

pytestmark = pytest.mark.slow


def hydraulic_home():
    home = example("from-a-data-sheet")
    piping = {key: value for key, value in home["piping"].items() if key not in ("length_ft", "size_in", "material")}
    run = [{"material": "cpvc", "size_in": "1-1/4", "length_ft": 60, "fittings": {"elbow_90": 3}}]
    supply = home["supply"] | {"pressure_psi": 75, "residual_psi": 65, "flow_gpm": 800}
    service = home["service"] | {"material": "copper_k", "fittings": {}}
    return home | {"method": "hydraulic", "piping": piping | {"run": run}, "supply": supply, "service": service}


DESIGNS = {
    "building": example("building-office"),
    "apartments": example("building-apartments"),
    "standpipe": STANDPIPE,
    "exposure": example("exposure"),
    "home": hydraulic_home(),
}
each_design = pytest.mark.parametrize("name", DESIGNS)


@cache
def ready(name):
    result = resisize.size(with_all_declared(DESIGNS[name]))
    assert result.state == "ready", result.open_items
    return result


def without(key):
    return lambda network: properties.changed(network, ("carried_over", key), None)


def rewritten(checks):
    return lambda network: properties.changed(network, ("carried_over", "checks"), checks)


EDITS = {
    "shorter pipe": scaled("pipes/*/length_ft", 0.999),
    "more pressure": scaled("supply/static_psi", 1.001),
    "no record": without("checks"),
    "no fingerprint": without("fingerprint"),
    "an empty record": rewritten("[]"),
    "a damaged record": rewritten("[{"),
}


def through_a_workbook(network):
    return read_document(network_workbook(parse(network).as_document()))


def statuses(result):
    return {check.code: (check.status, check.declared_by) for check in result.checks}


@each_design
def test_an_unedited_network_keeps_every_check_and_the_verdict(name):
    design = ready(name)
    renamed = design.network | {"project": design.network["project"] | {"name": "Another job"}, "display_units": "si"}
    for network in (design.network, renamed, through_a_workbook(design.network)):
        result = resisize.size(network)
        assert result.state == "ready"
        assert {check.code for check in design.checks} <= set(statuses(result))
        declared = {(check.declaration, check.declared_by) for check in result.checks if check.declared_by}
        assert declared == {(check.declaration, check.declared_by) for check in design.checks if check.declared_by}


@each_design
def test_an_unedited_network_asks_for_just_what_its_design_does(name):
    design = resisize.size(DESIGNS[name] | {"declared": []})
    assert {item.code for item in resisize.size(design.network).open_items} == {item.code for item in design.open_items}
    assert resisize.size(with_all_declared(design.network)).state == "ready"


@each_design
@pytest.mark.parametrize("edit", EDITS)
def test_no_edited_network_is_ready_whatever_is_declared(name, edit):
    network = with_all_declared(EDITS[edit](ready(name).network))
    network["declared"] += [*ready(name).network["declared"], *(check.code for check in ready(name).checks)]
    result = resisize.size(network)
    assert result.state == "open"
    assert "made in the original design" in result.open_items[0].message


@each_design
def test_after_an_edit_what_a_network_cannot_judge_is_open_and_has_no_sentence(name):
    result = resisize.size(through_a_workbook(EDITS["shorter pipe"](ready(name).network)))
    of_the_design = {check.code for check in ready(name).checks} - {rule.code for rule in RULES}
    found = {(check.status, check.declaration) for check in result.checks if check.code in of_the_design}
    assert found == {("not_checked", None)}
    assert statuses(result)["demand_met"] == ("pass", None)


@each_design
def test_a_generated_network_declares_only_what_was_shown(name):
    properties.assert_declared_was_shown(ready(name).network, EDITS)


def test_a_3_in_class_i_standpipe_is_not_ready():
    network = copy.deepcopy(ready("standpipe").network)
    for pipe in network["pipes"]:
        if pipe["size_in"] == "4":
            pipe["size_in"] = "3"
    result = resisize.size(with_all_declared(network))
    assert (result.state, statuses(result)["least_sizes"]) == ("open", ("not_checked", None))


def test_what_the_design_fails_stays_failed_after_an_edit():
    network = resisize.size(STANDPIPE | {"exit_stairways": 2}).network
    properties.assert_worse_never_improves(network, {"longer pipe": scaled("pipes/*/length_ft", 1.1)})
    assert statuses(resisize.size(EDITS["more pressure"](network)))["stairways"] == ("fail", None)


def test_a_local_rule_is_applied_to_an_unedited_network():
    profile = {"authority": "Town", "safety_margin": {"psi": 90}}
    assert {resisize.size(ready(name).network, profile=profile).status for name in DESIGNS} == {"fail"}


@pytest.mark.parametrize("name", ["building", "standpipe"])
def test_a_reducing_valve_passes_only_once_the_network_has_its_setting(name):
    design = resisize.size(DESIGNS[name] | {"devices": [{"name": "PRV", "loss_psi": 2}]})
    assert (design.status, design.open_items[0].pointer) == ("calculated", "/devices/0")
    network = copy.deepcopy(design.network)
    assert resisize.size(network).status == "calculated"
    next(pipe for pipe in network["pipes"] if pipe.get("device") == "PRV")["prv_setting_psi"] = 165
    assert resisize.size(network).state == "open"


def test_what_0_2_0_carried_as_text_still_counts():
    states = [
        resisize.size(example("network-bakery") | {"carried_over": {key: "Something."}}).status
        for key in ("faults", "essential", "open_items")
    ]
    assert states == ["fail", "calculated", "pass"]
    assert not resisize.size(example("network-bakery") | {"carried_over": {"open_items": "Something."}}).complete


@pytest.mark.parametrize("damage", [{"declaration": 5}, {"needs": [5]}, {"message": None}])
def test_a_carried_check_whose_sentence_is_no_text_counts_as_an_edit(damage):
    check = {"code": "any", "section": "1", "title": "Any", "status": "pass", "message": ""} | damage
    result = resisize.size(example("network-bakery") | {"carried_over": {"checks": json.dumps([check])}})
    assert [item.code for item in result.open_items] == ["original_design"]
