"""Standpipes that several tests size."""

PLAIN = {"class": "I", "standpipes": 1, "sprinklered": False, "floor_area_sqft": 10_000, "height_ft": 100}


def flow_test(static_psi):
    return {"supply": {"static_psi": static_psi, "residual_psi": static_psi - 5, "flow_gpm": 1000}}


SETTLED = flow_test(170) | {
    "height_ft": 40,
    "combined": False,
    "hose_valve_loss_psi": 5,
    "devices": [{"name": "Backflow preventer", "loss_psi": 6}],
    "duration_min": 30,
    "feed_main_ft": 60,
    "exit_stairways": 1,
    "travel_to_exit_ft": 150,
    "project": {"prepared_by": "The designer"},
    "declared": ["locations", "layout"],
}
STANDPIPE = {"kind": "standpipe"} | PLAIN | SETTLED | {"declared": []}
