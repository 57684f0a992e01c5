"""A level's drawing as the page holds it, and what the terminal says in its place."""

import re
from xml.etree import ElementTree

import pytest

import resisize
from resisize.report.display import Display
from resisize.report.drawings.floor_plan.level import level_drawings
from resisize.report.drawings.floor_plan.piping import piping_by_story
from resisize.report.drawings.floor_plan.stories import stories_of
from resisize.report.text import result_text
from tests.dwelling.drawn_homes import DEN, TREE, drawn, head, piped, room
from tests.dwelling.whole_plans import box
from tests.homes import example
from tests.report.floor_plan import houses


def elements(design):
    (drawing,) = level_drawings(resisize.size(design).plan, Display()).values()
    return list(ElementTree.fromstring(drawing.chart.svg).iter())


def values(found, attribute):
    return [it.get(attribute) for it in found if it.get(attribute)]


def test_each_part_says_what_it_is():
    found = elements(drawn(DEN, piping=TREE))
    assert values(found, "data-sprinkler") == ["a", "b"] and values(found, "data-uncovered") == []
    assert set(values(found, "data-pointer")) == {
        "/rooms/0",
        "/rooms/0/sprinklers/0",
        "/rooms/0/sprinklers/1",
        "/piping/valve",
        *(f"/piping/pipes/{index}" for index in range(4)),
    }
    assert not values(found, "style") and not values(found, "id")


def test_uncovered_floor_is_drawn_and_described():
    design = drawn(room("Den", box(0, 0, 30, 16), head("a", 8, 8)))
    assert values(elements(design), "data-uncovered") == ["/rooms/0"]
    assert "1 room, 1 sprinkler. Floor is not covered in Den." in result_text(resisize.size(design), Display())


def test_names_stay_text():
    found = elements(drawn(room("<b>Den</b>&", box(0, 0, 16, 16), head('"><a x="', 8, 8))))
    assert values(found, "data-sprinkler") == ['"><a x="'] and "<b>Den</b>&" in [it.text for it in found]
    assert {it.tag.partition("}")[2] for it in found} <= {"svg", "g", "path", "circle", "text", "title"}


def test_pipe_in_the_joists_is_drawn_with_the_rooms_below_and_a_riser_on_each_level_it_passes():
    levels = [{"name": name, "elevation_ft": 2 + 10 * n, "ceiling_height_ft": 8} for n, name in enumerate("ABC")]
    rooms = [
        room(name, box(0, 0, 12, 12), *heads, level=name)
        for name, *heads in (("A", head("a", 6, 6)), ("B",), ("C", head("c", 6, 6)))
    ]
    piping = piped(("valve", "up"), ("up", "a"), ("up", "top"), ("top", "c"))
    piping["joints"] = [
        {"id": name, "x_ft": 0, "y_ft": 0, "elevation_ft": ft} for name, ft in (("up", 11), ("top", 30))
    ]
    plan = resisize.size(drawn(*rooms, levels=levels, stories=3, piping=piping)).plan
    by_level = piping_by_story(plan, stories_of(plan))
    assert [[run.pipe.end for run in level.runs] for level in by_level] == [["a"], [], ["c"]]
    assert [[riser.tag for riser in level.risers] for level in by_level] == [["R1"], ["R1"], ["R1"]]
    assert [bool(level.valve_ft) for level in by_level] == [True, False, False]


def test_the_terminal_lists_the_materials():
    text = " ".join(result_text(resisize.size(drawn(DEN, piping=TREE)), Display("si")).split())
    assert "Pipe, 1 in. CPVC 12.19 m" in text and "Fictional One, pendent, 155 °F (68 °C) 2" in text


def test_the_terminal_says_where_the_pipe_lies():
    # The run at 4 ft crosses the Den's 15.5 ft in the open. A wall's face is placed to within an inch.
    text = " ".join(result_text(resisize.size(houses.every_style()), Display()).split())
    assert float(re.search(r"Where the pipe lies .* Exposed in a finished room ([\d.]+) ft", text)[1]) == pytest.approx(
        15.5, abs=0.17
    )


@pytest.mark.slow
def test_an_inspector_finds_each_sprinkler_on_the_level_of_its_room():
    plan = resisize.size(example("cold-climate")).plan
    drawings = level_drawings(plan, Display())
    for level in plan.levels:
        found = ElementTree.fromstring(drawings[level.name].chart.svg).iter()
        assert sorted(values(found, "data-sprinkler")) == sorted(
            sprinkler.id for each in level.rooms for sprinkler in each.sprinklers
        )
