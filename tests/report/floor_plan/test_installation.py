"""The riser schedule, the notes and the details that follow the plans. Each figure is worked from the house by hand."""

import pytest

import resisize
from resisize.core.pointers import with_changes
from resisize.report.blocks import Cell
from resisize.report.display import Display
from resisize.report.drawings.floor_plan.piping import piping_by_story, risers_in
from resisize.report.drawings.floor_plan.stories import stories_of
from resisize.report.home.installation import detail_sections, supports_section
from resisize.report.home.riser_schedule import riser_schedule
from tests.report.floor_plan import houses

US = Display()


def plan_and_risers(design):
    plan = resisize.size(design).plan
    return plan, risers_in(piping_by_story(plan, stories_of(plan)))


def schedule(design, show=US):
    plan, risers = plan_and_risers(design)
    (section,) = riser_schedule(risers, plan, show)
    return [
        [f"{cell.text} {cell.below}".strip() if isinstance(cell, Cell) else cell for cell in row]
        for row in section.blocks[0].rows
    ]


def test_each_riser_has_its_size_heights_wall_dimension_and_sprinklers():
    at_the_valve, in_the_wall = schedule(houses.cabin())
    assert at_the_valve == [
        "R1",
        "1 in. CPVC, 6'-0\"",
        "2'-0\" Ground",
        "8'-0\" Ground",
        "Stands in Utility, 5'-0\" from the south wall and 2'-0\" from the west wall.",
        "All 3 sprinklers",
    ]
    assert in_the_wall == [
        "R2",
        "1 in. CPVC, 8'-6\"",
        "8'-0\" Ground",
        "7'-6\" Upper",
        "In the wall between Hall and Bedroom, 5'-0\" from the south wall of Hall.",
        "side",
    ]


def test_directions_follow_the_north_arrow_and_figures_the_units():
    # With north along x, the wall at the least y is to the east. 5 ft is 1.524 m.
    place = schedule(houses.cabin() | {"north_deg": 0}, Display("si"))[1][4]
    assert place.endswith("1.52 m from the east wall of Hall.")


def test_a_riser_of_several_pipes_is_one_row():
    ((tag, pipes, bottom, top, _, feeds),) = schedule(houses.split_level())
    assert pipes.split("\n") == [f"1 in. CPVC, {length}" for length in ("6'-0\"", "4'-6\"", "4'-6\"")]
    assert (tag, bottom, top, feeds) == ("R1", "2'-0\" Lower", "8'-0\" Upper", "All 3 sprinklers")


def test_a_tag_is_never_the_id_of_a_joint():
    renamed = {"/piping/joints/0/id": "R1", "/piping/pipes/0/to": "R1", "/piping/pipes/1/from": "R1"}
    assert [row[0] for row in schedule(with_changes(houses.cabin(), renamed))] == ["R2", "R3"]


def test_a_riser_in_a_loop_feeds_nothing_by_itself():
    design = houses.cabin()
    design["piping"]["joints"] += [
        {"id": name, "x_ft": 8.25, "y_ft": 8, "elevation_ft": elevation_ft}
        for name, elevation_ft in (("f", 10), ("t", 18.5))
    ]
    design["piping"]["pipes"] += [
        {"from": start, "to": end} for start, end in (("foot", "f"), ("f", "t"), ("t", "top"))
    ]
    assert [row[-1] for row in schedule(design)] == ["All 3 sprinklers", "Part of a loop", "Part of a loop"]


@pytest.mark.parametrize(
    ("material", "size_in", "horizontal", "vertical"),
    [
        # IRC 2024, Table P2605.1.
        ("cpvc", "1", "3 ft", "10 ft"),
        ("cpvc", "1-1/4", "4 ft", "10 ft"),
        ("pex", "1", "32 in.", "10 ft"),
        ("pex", "1-1/4", "4 ft", "10 ft"),
        ("copper_m", "1-1/4", "6 ft", "10 ft"),
        ("copper_m", "1-1/2", "See the table", "See the table"),
    ],
)
def test_the_support_spacing_is_that_of_the_pipe_used(material, size_in, horizontal, vertical):
    plan, _ = plan_and_risers(houses.cabin(material=material, size_in=size_in))
    ((_, *spacings),) = supports_section(plan.pipes, US).blocks[0].rows
    assert spacings == [horizontal, vertical]


@pytest.mark.parametrize(("material", "horizontal"), [("cpvc", "66 in., by its maker"), ("copper_m", "6 ft")])
def test_the_makers_support_spacing_serves_only_for_plastic(material, horizontal):
    plan, _ = plan_and_risers(houses.cabin(material=material, size_in="1"))
    assert supports_section(plan.pipes, US, makers_ft=5.5).blocks[0].rows[0][1] == horizontal


def test_a_detail_is_there_only_for_a_home_that_needs_it():
    def titles(design):
        return [
            section.title.removeprefix("Typical section: ") for section in detail_sections(*plan_and_risers(design), US)
        ]

    assert titles(houses.cabin()) == ["pipe in the attic", "sidewall fed from below"]
    assert titles(houses.split_level()) == ["pipe in the attic"]
    without_the_sunroom = houses.cabin()
    without_the_sunroom["rooms"][2]["sprinklers"] = []
    del without_the_sunroom["piping"]["pipes"][-2:], without_the_sunroom["piping"]["joints"][-1]
    assert titles(without_the_sunroom) == ["sidewall fed from below"]
