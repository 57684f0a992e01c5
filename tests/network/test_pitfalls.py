"""Where solvers go wrong."""

import subprocess
import sys

import pytest

import resisize
from benchmarks.grids import grid
from resisize.hydraulics import linear, newton
from tests.homes import ROOT
from tests.network.systems import (
    assert_in_balance,
    by_id,
    close,
    codes,
    faults,
    friction,
    head,
    network,
    one_head,
    pipe,
    random_network,
    root,
)


def test_a_sprinkler_too_high_for_the_supply_is_starved_and_draws_nothing_in():
    pipes = [pipe("S", "low"), pipe("low", "high", 100)]
    document = network([head("low"), head("high", 100)], pipes, supply={"static_psi": 40})
    result = resisize.size(document)
    low, high = by_id(result)["low"], by_id(result)["high"]
    assert result.status == "fail" and {"sprinkler_starved", "supply_too_weak"} <= codes(result)
    assert (high.starved, high.operating_discharge_gpm, low.starved) == (True, 0, False)
    assert result.supply.operating_flow_gpm == close(root(lambda q: (q / 5.6) ** 2 + friction(q) - 40, 0, 100))
    assert_in_balance(document, result, operating=True)


def test_a_supply_that_reaches_no_sprinkler_flows_nothing():
    result = resisize.size(network([head("A", 100)], [pipe("S", "A", 100)], supply={"static_psi": 20}))
    assert (result.status, result.supply.operating_flow_gpm, result.nodes[1].starved) == ("fail", 0, True)


def test_small_steps_are_not_taken_for_convergence(monkeypatch):
    step = newton.Newton._step

    def stalling(self, *arguments):
        if not self.flow.any():
            step(self, *arguments)

    monkeypatch.setattr(newton.Newton, "_step", stalling)
    assert "did not balance" in faults(one_head())["/pipes"]


def test_pressures_in_balance_do_not_excuse_flows_out_of_it(monkeypatch):
    step = newton.Newton._step

    def leaking(self, *arguments):
        step(self, *arguments)
        self.flow = self.flow + 0.002  # The pipe has no length, so no pressure shows it.

    monkeypatch.setattr(newton.Newton, "_step", leaking)
    assert "did not balance" in faults(network([head("A")], [pipe("S", "A", 0)]))["/pipes"]


def test_running_out_of_steps_is_an_error(monkeypatch):
    monkeypatch.setattr(newton, "MAX_STEPS", 2)
    assert "no result" in faults(random_network(1, "grid"))["/pipes"]


def test_a_matrix_that_yields_no_numbers_is_an_error(monkeypatch):
    monkeypatch.setattr(linear.LinearSystem, "solve", lambda *arguments: arguments[-1] * float("nan"))
    assert "no result" in faults(one_head())["/pipes"]


def test_dead_ends_and_dead_loops_carry_nothing():
    pipes = [pipe("S", "A"), pipe("A", "B"), pipe("B", "C"), pipe("C", "A"), pipe("C", "D")]
    result = resisize.size(network([head("A"), "B", "C", {"id": "D", "elevation_ft": 10}], pipes))
    assert [found.flow_gpm for found in result.pipes] == [close(28), 0, 0, 0, 0]
    assert by_id(result)["D"].pressure_psi == close(25 - 4.33)


def test_the_bridge_of_a_balanced_loop_carries_nothing():
    pipes = [pipe("S", "L"), pipe("S", "R"), pipe("L", "R"), pipe("L", "A"), pipe("R", "A")]
    result = resisize.size(network(["L", "R", head("A")], pipes))
    assert (result.demand.pressure_psi, result.pipes[2].flow_gpm) == (close(25 + friction(14, 20)), close(0))


@pytest.mark.parametrize("length", [0, 1e-9, 1e-3])
def test_pipes_of_no_length_even_in_a_loop(length):
    pipes = [pipe("S", "B", length, 12), pipe("S", "C", length, 12), pipe("B", "C", length, 12), pipe("C", "A")]
    document = network(["B", "C", head("A")], pipes)
    result = resisize.size(document)
    assert result.demand.pressure_psi == close(25 + friction(28))
    assert_in_balance(document, result)


def test_an_island_a_duplicate_and_an_unknown_node_are_named_together():
    found = faults(network([head("A"), "A", head("X"), "Y"], [pipe("S", "A"), pipe("X", "Y"), pipe("A", "Z")]))
    assert '"A" is the id of an earlier node' in found["/nodes/2/id"]
    assert '"X" and "Y"' in found["/nodes/3"]
    assert 'no node "Z"' in found["/pipes/2/to"]


def test_a_sprinkler_behind_a_backward_check_valve_is_named_with_the_valve():
    pipes = [pipe("J", "S", check_valve=True), pipe("J", "A"), pipe("inlet", "S", check_valve=True)]
    found = faults(network(["J", "inlet", head("A")], pipes))
    assert list(found) == ["/pipes/0/check_valve"] and '"A"' in found["/pipes/0/check_valve"]


def test_a_fire_department_inlet_behind_its_check_valve_is_dry():
    result = resisize.size(network([head("A"), "inlet"], [pipe("S", "A"), pipe("inlet", "A", check_valve=True)]))
    assert (result.status, by_id(result)["inlet"].pressure_psi, result.pipes[1].flow_gpm) == ("calculated", None, 0)


@pytest.mark.parametrize("ends", ["SA", "AS"])
@pytest.mark.parametrize(
    "device", [{"loss_psi": 5}, {"loss_curve": [{"flow_gpm": 18, "loss_psi": 4}, {"flow_gpm": 38, "loss_psi": 6}]}]
)
def test_a_device_opposes_flow_whichever_way_it_is_drawn(ends, device):
    result = resisize.size(network([head("A")], [pipe(*ends, **device)]))
    assert (result.demand.pressure_psi, result.pipes[0].device_loss_psi) == (close(30 + friction(28)), close(5))


def test_a_device_in_a_loop_never_pumps():
    result = resisize.size(network([head("A")], [pipe("S", "A"), pipe("A", "S", loss_psi=5)]))
    assert (result.demand.pressure_psi, result.pipes[1].flow_gpm) == (close(25 + friction(28)), 0)


def test_a_job_in_si_agrees_with_nfpa_s_own_si_formula_and_with_us_units():
    node = {"id": "A", "elevation_ft": "3 m", "k_factor": "80 metric", "min_flow_gpm": "100 L/min"}
    metric = resisize.size(network([node], [pipe("S", "A", "20 m", "26.6 mm")])).demand
    bar = (100 / 80) ** 2 + 6.05e5 * 100**1.85 / (120**1.85 * 26.6**4.87) * 20 + 3 * 0.098
    assert metric.pressure_psi == pytest.approx(bar * 14.5038, rel=0.002)
    node = {"id": "A", "elevation_ft": 9.84252, "k_factor": 5.54928, "min_flow_gpm": 26.4172}
    us = resisize.size(network([node], [pipe("S", "A", 65.6168, 1.047244)])).demand
    assert metric.model_dump() == pytest.approx(us.model_dump(), rel=1e-5)


def test_a_bare_k_of_80_looks_metric():
    assert "looks metric" in faults(network([head("A", k_factor=80)], [pipe("S", "A")]))["/nodes/1/k_factor"]


@pytest.mark.slow
def test_only_a_network_imports_scipy():
    script = (
        "import sys, resisize, resisize.report.text; assert 'numpy' not in sys.modules;"
        "from tests.homes import example; resisize.size(example('two-story')); assert 'scipy' not in sys.modules;"
        "resisize.size(example('network-home')); assert 'scipy' in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script], cwd=ROOT, check=True)


def test_a_fault_far_down_a_long_table_is_placed_at_its_own_row():
    design = grid(30, 40)
    design["pipes"][3]["length_ft"] = design["pipes"][1100]["length_ft"] = -1
    with pytest.raises(resisize.InputError) as refused:
        resisize.size(design)
    assert [fault.pointer for fault in refused.value.errors] == ["/pipes/3/length_ft", "/pipes/1100/length_ft"]
