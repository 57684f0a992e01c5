"""Homes in each state that a packet can be in, and ways to read a PDF back."""

from functools import cache

from resisize import sizing
from resisize.core.profile import Profile
from resisize.dwelling.inspection.record import InspectionRecord
from resisize.report.pdf.reports import design_pdf, inspection_pdf
from tests.homes import complete_home, example, home, home_with_every_water_input

PROFILE = Profile.parse(
    {
        "authority": "Example Township",
        "safety_margin": {"psi": 2, "percent": 5},
        "domestic_flow_gpm": 2,
        "max_velocity_fps": 20,
        "checklist": [{"id": "bell", "stage": "final", "text": "The outside bell rings on flow."}],
    }
)
PROJECT_FIELDS = ("name", "address", "permit_number", "prepared_by", "license_number", "date", "owner", "contractor")
PLANNED = [{"name": "Den", "sprinklers": [{"k_factor": 4.9, "coverage_width_ft": 16, "coverage_length_ft": 16}]}]


def long_name(label, filler="Wide Meadow Manor "):
    """The longest text that a field takes, with an end to search for."""
    return f"{label} {filler * 200}"[:185].strip() + f" END{label[:10]}"


def crowded(filler="Wide Meadow Manor "):
    def room(index):
        model = long_name(f"M{index}x", filler)
        head = {"flow_gpm": 8 + index / 10, "pressure_psi": 7, "model": model, "k_factor": 4.9, "temperature_f": 155}
        return {"name": long_name(f"R{index}x", filler), "sprinklers": [head]}

    return home(
        project={key: long_name(key, filler) for key in PROJECT_FIELDS},
        supply={"source": "private", "pump_cut_in_psi": 80, "tank_gal": 400, "measured": long_name("gauge", filler)},
        devices=[{"name": long_name(f"D{index}x", filler), "loss_psi": 0.1} for index in range(30)],
        rooms=[room(index) for index in range(6)],
        display_units="si",
    )


def forty_rooms():
    design = example("from-a-data-sheet")
    rooms = [{**design["rooms"][index % 12], "name": f"Room {index + 1:02}"} for index in range(40)]
    return {**design, "rooms": rooms}


HOMES = {
    "passing": (complete_home(), None),
    "water": (home_with_every_water_input(), None),
    "failing": (example("needs-a-remedy"), None),
    "outside": (home({"/supply/pressure_psi": 50}), None),
    "preliminary": (home(rooms=PLANNED), None),
    "well": (example("well-and-tank"), None),
    "si": ({**example("from-a-data-sheet"), "display_units": "si"}, None),
    "profile": (example("from-a-data-sheet"), PROFILE),
    "forty": (forty_rooms(), None),
    "crowded": (crowded(), PROFILE.model_copy(update={"authority": long_name("city")})),
    "unbroken": (crowded("W"), PROFILE.model_copy(update={"authority": long_name("city", "W")})),
}
FOUND_DIFFERENT = {
    "design": example("from-a-data-sheet"),
    "stage": "preconcealment",
    "answers": {"sprinkler_locations": "pass", "obstructions": "pass", "pipe_size": "pass", "pipe_support": "fail"},
    "as_built": {"piping": {"size_in": "3/4", "length_ft": 120}, "devices": [{"name": "Softener", "loss_psi": 9}]},
    "inspector": "Example Inspector",
    "date": "2026-03-02",
    "notes": "Two hangers are missing over the hall.",
}


def packet(design, profile=None):
    document = sizing.parse(design)
    return design_pdf(*sizing.size_to_print(document, profile))


@cache
def packet_of(name):
    return packet(*HOMES[name])


def inspection(record, profile=None):
    return inspection_pdf(InspectionRecord.parse(record), sizing.inspect(record, profile=profile))
