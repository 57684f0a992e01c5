"""Build inspection records of typed homes, and the homes that they inspect."""

import resisize
from tests.dwelling.helpers import HEAD, covering, listing
from tests.homes import home

IDS = {
    "preconcealment": [
        *("sprinkler_locations", "obstructions", "temperature_ratings", "pipe_size", "pipe_length"),
        *("plastic_pipe_listed", "pipe_support", "pipe_test"),
    ],
    "final": ["sprinklers_unhindered", "pump_starts", "no_added_devices", "sign_and_manual"],
}
WELL = {"source": "private", "pump_cut_in_psi": 70, "tank_gal": 300, "pump_flow_gpm": 30}
SOFTENER = {"name": "Softener", "loss_psi": 4}


def items(design, profile=None):
    return {item.id: item for item in resisize.checklist(design, profile=profile).items}


def record(design=None, stage="preconcealment", as_built=None, **answers):
    ticks = {name: answer for name, answer in (dict.fromkeys(IDS[stage], "pass") | answers).items() if answer}
    return {"design": design or home(), "stage": stage, "answers": ticks, "as_built": as_built}


def failed(*args, **answers):
    result = resisize.inspect(record(*args, **answers))
    failures = {item.id: item.message for item in result.items if item.status == "fail"}
    assert result.status == ("fail" if failures else "pass")
    return failures


def room(name, count=1, **head):
    return {"name": name, "sprinklers": [HEAD | head | {"count": count}]}


VALVE = {"name": "Valve", "type": "pressure_reducing_valve", "loss_psi": 2, "setting_psi": 43.6}
BOOSTER = {"pressure_psi": 20, "flow_gpm": 30, "shutoff_psi": 50}
BEDROOM = room("Bedroom", flow_gpm=17, pressure_psi=12)
OPEN_PLAN = [room("Living room") | {"open_to": ["Hall"]}, room("Hall"), BEDROOM]
WITH_VALVE = home({"/supply/pressure_psi": 110}, devices=[VALVE])
WITH_BOOSTER = home({"/supply/pressure_psi": 50, "/supply/booster": BOOSTER})


def inspected(design, as_built, **answers):
    return resisize.inspect(record(design, as_built=as_built, **answers))


CLEAR = {"temperature_f": 155, "exposure": "neither", "heat_sources": [], "obstructions": []}
FLAT = {"ceiling_slope_in_12": 0, "ceiling_beams": False, "freezing": False}
COMPLETE = home(
    {"/piping/material": "copper_m", "/piping/freeze_protected": True, "/piping/meets_plumbing_code": True},
    stories=1,
    floor_area_sqft=250,
    code_edition="irc_2018",
    listings=[listing()],
    rooms=[
        {
            "name": "Den",
            "type": "living",
            "width_ft": 16,
            "length_ft": 16,
            "sprinklers": [covering(16, 16, listing="A", **CLEAR)],
        }
        | FLAT
    ],
    system={
        "antifreeze": False,
        "fire_department_connection": False,
        "shutoff_valve": "none",
        "dwellings": 1,
        "drain": True,
    },
    project={"prepared_by": "Example Designer"},
    declared=["obstructions", "devices"],
)
