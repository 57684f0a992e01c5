"""Which method decides, and what a hydraulic calculation asks for."""

import subprocess
import sys

import pytest

import resisize
from resisize.core.pointers import with_changes
from tests.dwelling.helpers import check, faults, found, local, segment, with_run
from tests.homes import ROOT, home

NO_TABLES = local(prescriptive_accepted=False)
LONG_SERVICE = {"size_in": "1-1/4", "length_ft": 200}
UNLIKE = [{"flow_gpm": 8 + at / 10, "pressure_psi": 7} for at in range(50)]
UNSTATED = {"material": "cpvc", "size_in": "1", "length_ft": 85}


def missing(result):
    return [it.pointer for it in result.missing_for_hydraulics]


@pytest.mark.parametrize(
    ("asked", "length_ft", "profile", "method", "status"),
    [
        ("auto", 85, None, "prescriptive", "pass"),
        # The table allows 165 ft. By hand 26.8 psi is left, and 1 in. CPVC loses 0.1106 psi/ft: 242 ft.
        ("auto", 240, None, "hydraulic", "pass"),
        ("auto", 245, None, "hydraulic", "fail"),
        ("prescriptive", 240, None, "prescriptive", "outside_tables"),
        ("hydraulic", 85, None, "hydraulic", "pass"),
        ("auto", 85, NO_TABLES, "hydraulic", "pass"),
        ("prescriptive", 85, NO_TABLES, "hydraulic", "pass"),
    ],
)
def test_the_method_that_decides(asked, length_ft, profile, method, status):
    result = resisize.size(with_run(segment(length_ft), method=asked), profile=profile)
    assert (result.method, result.status, result.run_ft) == (method, status, length_ft)
    assert (result.hydraulic is not None) == (result.network is not None) == (method == "hydraulic")
    assert missing(result) == (["/method"] if status == "outside_tables" else [])
    assert result.method_reason.endswith(".")


def test_hydraulics_that_was_asked_for_can_fail_what_the_tables_pass():
    heavy = segment(equivalent_length_ft=200)
    assert [resisize.size(with_run(heavy, method=it)).status for it in ("auto", "hydraulic")] == ["pass", "fail"]


@pytest.mark.parametrize(
    ("design", "pointers"),
    [
        (home(method="hydraulic"), ["/piping/run"]),
        (home(service=LONG_SERVICE), ["/piping/run", "/service/material", "/service/fittings"]),
        (with_run(segment(), UNSTATED), ["/piping/run/1/fittings"]),
        (with_run(service={**LONG_SERVICE, "material": "copper_k"}), ["/service/fittings"]),
        (with_run(service={**LONG_SERVICE, "equivalent_length_ft": 0}), ["/service/material"]),
        (with_run(service={**LONG_SERVICE, "material": "lined_iron", "fittings": {}}), ["/service/inside_diameter_in"]),
        (with_run(meter={"size_in": "5/8"}), ["/meter/loss_psi"]),
        (with_run(segment(material="stainless")), ["/piping/run/0/inside_diameter_in"]),
        (with_run(segment(fittings={"gate_valve": 1})), ["/piping/run/0/fittings/gate_valve"]),
        (with_run(changes={"/piping/size_in": "3/4"}), ["/piping/size_in"]),
        (with_run(changes={"/piping/material": "pex"}), ["/piping/material"]),
        (with_run(changes={"/rooms/1/sprinklers/0/flow_gpm": 2}), ["/rooms/1/sprinklers/0/k_factor"]),
        (with_run(changes={"/rooms/1/sprinklers": UNLIKE}), ["/rooms"]),
        (with_run(method="auto", system={"antifreeze": True}), ["/system/antifreeze"]),
    ],
)
def test_what_is_missing_is_named_and_is_never_a_pass(design, pointers):
    result = resisize.size(design)
    assert (result.status, result.method, result.hydraulic) == ("outside_tables", "prescriptive", None)
    assert missing(result) == pointers
    assert not any(option.fits for option in result.pipe_options) and not result.remedies


def test_a_profile_that_bars_the_tables_asks_for_the_run():
    result = resisize.size(home(), profile=NO_TABLES)
    assert (result.status, missing(result)) == ("outside_tables", ["/piping/run"])


def test_unstated_fittings_leave_the_verdict_of_the_tables():
    assert resisize.size(with_run(UNSTATED, method="auto")).status == "pass"
    design = with_run({**UNSTATED, "size_in": "3/4"}, method="auto")
    result = resisize.size(design)
    assert (result.status, missing(result)) == ("fail", ["/piping/run/0/fittings"])
    assert result.remedies
    assert all(resisize.size(with_changes(design, it.changes)).status == "pass" for it in result.remedies)


def test_the_tables_are_read_at_the_balanced_flow():
    # 2 x 13 = 26 gpm is in the table for this service. At 7.6 psi, K5.6 flows 15.44 gpm, and 32 gpm is NP.
    result = resisize.size(
        with_run(changes={"/rooms/0/sprinklers/0/k_factor": 5.6, "/rooms/0/sprinklers/0/pressure_psi": 7.6})
    )
    assert missing(result) == ["/service/material", "/service/fittings"]
    assert "30.88 gpm" in result.missing_for_hydraulics[0].message


@pytest.mark.parametrize(
    ("piping", "weakest"),
    [
        ({"run": [segment(80), segment(5, "pex", "3/4")]}, "3/4 in. PEX"),
        ({"run": [segment(85, "pex")], "material": "cpvc", "size_in": "1"}, "1 in. PEX"),
        ({"run": [segment()], "size_in": "3/4"}, "3/4 in. CPVC"),
        # Wider than 3/4 in. CPVC, but the tables take it as 1 in. PEX, which is not.
        ({"run": [segment(40, size_in="3/4"), segment(45, "pex", "1-1/4")]}, "1-1/4 in. PEX"),
        ({"run": [segment(80), segment(5, "copper_k")]}, None),
        ({"run": [segment(80), segment(5, "pex", "1/2")]}, None),
    ],
)
def test_the_tables_judge_the_weakest_pipe(piping, weakest):
    result = resisize.size(home(piping=piping, method="prescriptive"))
    assert result.status != "pass" and (result.pipe and result.pipe.name) == weakest


def test_a_mixed_run_passes_the_tables_where_its_weakest_pipe_does():
    result = resisize.size(with_run(segment(40), segment(45, "copper_m"), method="auto"))
    alone = resisize.size(home({"/piping/material": "copper_m"}))
    assert (result.status, result.pipe) == ("pass", alone.pipe)


def test_a_run_that_is_weaker_than_the_stated_pipe_is_what_is_calculated():
    result = resisize.size(with_run(segment(material="pex"), changes={"/piping/material": "cpvc"}))
    assert found(result, "pipe_not_in_run")
    assert result.hydraulic.demand == resisize.size(with_run(segment(material="pex"))).hydraulic.demand


def test_plastic_rules_follow_the_run():
    metal = segment(material="copper_m")
    assert check(resisize.size(with_run(metal)), "plastic_pipe_listed") == "not_applicable"
    mixed = with_run(metal, segment(5), changes={"/piping/material": "copper_m"})
    assert check(resisize.size(mixed), "plastic_pipe_listed") == "not_checked"


def test_a_length_must_agree_with_the_run():
    assert resisize.size(with_run(changes={"/piping/length_ft": 85})).status == "pass"
    assert "add up to 85 ft" in faults(with_run(changes={"/piping/length_ft": 60}))["/piping/length_ft"]
    assert list(faults(home(piping={"material": "cpvc"}))) == ["/piping/length_ft"]
    assert list(faults(home(piping={"run": []}))) == ["/piping/run"]


def test_no_fittings_survives_a_round_trip():
    saved = resisize.sizing.parse(with_run()).as_document()
    assert resisize.size(saved).status == "pass"


@pytest.mark.slow
def test_a_home_without_a_run_never_loads_the_solver():
    script = (
        "import sys, resisize; from tests.homes import home\n"
        "assert resisize.size(home({'/service/length_ft': 200})).missing_for_hydraulics\n"
        "assert 'scipy' not in sys.modules"
    )
    assert subprocess.run([sys.executable, "-c", script], cwd=ROOT, check=False).returncode == 0
