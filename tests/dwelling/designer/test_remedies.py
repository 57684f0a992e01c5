import pytest

import resisize
from tests.dwelling.helpers import local, with_room
from tests.homes import home


def changes(design, profile=None):
    return [remedy.changes for remedy in resisize.size(design, profile=profile).remedies]


def pipes(design, profile=None):
    return [
        tuple(it.values()) for it in changes(design, profile) if it.keys() == {"/piping/material", "/piping/size_in"}
    ]


def test_least_disruptive_first():
    # 85 ft of 1 in. PEX needs 35 + 5 x (85 - 83) / 12 = 35.84 psi, and has 20.9: 70 + 14.94 rounds up to 85.
    assert changes(home({"/piping/material": "pex"}))[:2] == [
        {"/piping/material": "cpvc", "/piping/size_in": "1"},
        {"/piping/material": "copper_m", "/piping/size_in": "1"},
    ]
    assert {"/supply/pressure_psi": 85} in changes(home({"/piping/material": "pex"}))[2:]


def test_every_tabled_pipe_that_fits_is_offered_its_own_material_first():
    design = home(piping={"material": "pex", "size_in": "3/4", "length_ft": 30})
    assert pipes(design) == [("pex", "1"), ("cpvc", "3/4"), ("cpvc", "1"), ("copper_m", "3/4"), ("copper_m", "1")]


def test_a_velocity_limit_is_met_by_the_next_size_up():
    # At 26 gpm: 5.5 ft/s in 1-1/4 in. CPVC and 6.4 in copper. PEX does not reach.
    assert pipes(home(), local(max_velocity_fps=7)) == [("cpvc", "1-1/4"), ("copper_m", "1-1/4")]


def test_unlisted_plastic_is_mended_by_copper_even_with_no_pipe_chosen():
    assert pipes(home(piping={"length_ft": 85, "listed_for_sprinklers": False})) == [("copper_m", "1")]


def test_the_meter_loss_and_pressure_it_would_take_are_marked_to_confirm():
    # 64 psi leaves 14.9, so the meter may lose 0.1 less than the table's 6.
    remedies = resisize.size(home({"/supply/pressure_psi": 64})).remedies
    assert [(it.changes, bool(it.confirm)) for it in remedies] == [
        ({"/meter/size_in": "1"}, False),
        ({"/service/size_in": "1-1/4"}, False),
        ({"/meter/loss_psi": 5.9}, True),
        ({"/supply/pressure_psi": 64.1}, True),
    ]


@pytest.mark.parametrize(
    ("name", "offered"), [("Softener", True), ("Backflow preventer", False), ("PRV", False), ("Double check", False)]
)
def test_a_bypass_is_offered_only_where_it_would_not_defeat_the_device(name, offered):
    assert ({"/devices/0/bypassed": True} in changes(home(devices=[{"name": name, "loss_psi": 9}]))) == offered


def test_two_changes_where_one_is_not_enough():
    offered = changes(home({"/meter/size_in": "5/8", "/service/size_in": "3/4"}))
    assert offered[0] == {"/meter/size_in": "3/4", "/service/size_in": "1"}
    assert all(len(each) > 1 for each in offered)


def test_a_larger_meter_forgets_the_old_meters_loss():
    assert {"/meter/size_in": "3/4", "/meter/loss_psi": None} in changes(home(meter={"size_in": "5/8", "loss_psi": 18}))


def test_a_larger_tank_and_pump():
    supply = {"source": "private", "pump_cut_in_psi": 70, "tank_gal": 120, "well_yield_gpm": 8, "pump_flow_gpm": 20}
    assert changes(home(supply=supply)) == [{"/supply/tank_gal": 180, "/supply/pump_flow_gpm": 26}]


@pytest.mark.parametrize(
    "design",
    [
        home(elevation_ft=41),
        home({"/piping/length_ft": 475}),  # 1 in. CPVC ends at 474 ft.
        home({"/piping/material": "pex"}, system={"drain": False}),
        with_room({"type": "bedroom"}, piping={"material": "pex", "size_in": "1", "length_ft": 85}),
    ],
)
def test_nothing_is_offered_that_would_leave_the_home_failing(design):
    assert resisize.size(design).status != "pass" and changes(design) == []
