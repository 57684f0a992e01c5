"""A reviewer finds in the packet every input that bears on the verdict."""

import pytest

from resisize import sizing
from resisize.core.pointers import with_changes
from resisize.dwelling.house.resolve import resolve
from resisize.report.display import Display
from resisize.report.home.room_conditions import room_conditions_section
from tests.homes import example, home
from tests.pdfs import pages
from tests.report.cases import packet

HEAD = {"flow_gpm": 13, "pressure_psi": 7}
STOVE = {"type": "wood_stove", "distance_in": 50}


def text_of(design):
    return " ".join(pages(packet(design)))


def conditions(*rooms):
    design = home(
        rooms=[{"name": name, "sprinklers": [HEAD], **room} for name, room in zip("ABC", rooms, strict=False)]
    )
    return [row[1:] for row in room_conditions_section(resolve(sizing.parse(design)), Display())[0].blocks[0].rows]


@pytest.mark.parametrize(
    ("room", "printed"),
    [
        ({"heat_sources": [STOVE]}, "Coal or wood stove, at 50 in."),
        ({"heat_sources": [STOVE | {"listed_min_distance_in": 9}]}, "Coal or wood stove, at 50 in. (listed for 9 in.)"),
        ({"obstructions": [{"type": "ceiling_fan", "distance_ft": 4}]}, "Ceiling fan at 4 ft"),
        ({"center_fan": True}, "One in the middle of the ceiling"),
        ({"exposure": "skylight"}, "Under a skylight, in direct sun"),
        ({"open_to": []}, "Open to no other room"),
        ({"lintel_depth_in": 0}, "Shallowest lintel 0 in."),
        ({"ceiling_height_ft": 14, "ceiling_slope_in_12": 6}, "14 ft high, sloped 6 in 12"),
        ({"ceiling_beams": False, "beam_depth_in": 10}, "Beams up to 10 in. deep"),
        ({"habitable": False}, "Not habitable"),
        ({"sprinklers": [HEAD | {"heat_sources": []}, HEAD]}, "No heat source near (some sprinklers)"),
    ],
)
def test_each_answer_and_no_other(room, printed):
    assert conditions(room, {}) == [(printed, "A")]


def test_like_answers_share_a_line():
    flat = {"ceiling_slope_in_12": 0}
    assert conditions(flat, flat | {"open_to": ["A"]}, flat) == [("Flat", "Every room"), ("Open to A", "B")]


def test_the_schedule_has_conditions_true_areas_and_raised_figures():
    # 17 gpm through K4.9 takes (17 / 4.9)^2 = 12.04 psi.
    head = {"flow_gpm": 17, "pressure_psi": 8, "k_factor": 4.9}
    text = text_of(home({"/rooms/1/sprinklers": [head], "/rooms/0/area_sqft": 310, "/rooms/0/heat_sources": [STOVE]}))
    assert "310 sq ft" in text and "Coal or wood stove, at 50 in. Living room" in text
    assert "Raised in Bedroom: " in text and "psi, not 8." in text


@pytest.mark.parametrize(
    ("kind", "printed"),
    [("multipurpose", "Design flow 31 gpm (with 5 gpm for the plumbing)"), ("stand_alone", "Service flow 31 gpm")],
)
def test_californias_five_gpm_is_on_the_worksheet(kind, printed):
    assert printed in pages(packet(home(code_edition="california_2025", system={"type": kind})))[0]


@pytest.mark.slow
def test_the_calculation_counts_the_sprinklers_of_the_schedule():
    # Seven sprinklers, then two more in the living room, where only two flow together.
    plain = text_of(example("long-service"))
    more = text_of(with_changes(example("long-service"), {"/rooms/0/sprinklers/0/count": 4}))
    assert "Sprinklers 7 in the home Sprinkler nodes 7 of K4.9 Pipe" in plain
    assert "9 sprinklers" in more and "Sprinklers 9 in the home Sprinkler nodes 7 of K4.9 Why the two differ" in more


@pytest.mark.slow
def test_the_makers_table_of_obstructions_is_printed_with_its_listing():
    rows = [{"distance_ft": 1.5, "below_deflector_in": 1}, {"distance_ft": 4, "below_deflector_in": 3}]
    text = text_of(with_changes(example("drawn-house"), {"/listings/0/obstruction_rows": rows}))
    assert "May hang this far below the deflector 1.5 ft 1 in. 4 ft 3 in." in text
