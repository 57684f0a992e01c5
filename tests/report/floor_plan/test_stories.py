"""Which sheet shows each level, pipe and sprinkler."""

import pytest

import resisize
from resisize.core.pointers import with_changes
from resisize.report.drawings.floor_plan.piping import piping_by_story
from resisize.report.drawings.floor_plan.stories import stories_of
from tests.dwelling.drawn_homes import head
from tests.report.floor_plan import houses


def by_story(design):
    plan = resisize.size(design).plan
    return {piping.story.name: piping for piping in piping_by_story(plan, stories_of(plan))}


def run_ends(design):
    return {name: [run.pipe.end for run in piping.runs] for name, piping in by_story(design).items()}


def test_half_levels_share_a_sheet_unless_they_overlap():
    assert run_ends(houses.split_level()) == {"Lower and Main": ["low", "main"], "Upper": ["high"]}


def test_levels_a_whole_story_apart_do_not_share_a_sheet():
    design = with_changes(houses.split_level(), {"/levels/1/elevation_ft": 8.5, "/piping/joints/1/elevation_ft": 16.5})
    assert run_ends(design) == {"Lower": ["low"], "Main and Upper": ["main", "high"]}


def test_pipe_over_a_vault_stays_with_its_room_though_it_is_above_the_next_floor():
    assert run_ends(houses.cabin()) == {"Ground": ["foot", "flat", "eave", "sloped"], "Upper": ["side"]}


def test_an_empty_attic_has_no_sheet():
    assert run_ends(houses.under_an_attic()) == {"Ground": ["c", "a", "b"]}


def test_an_attic_with_a_sprinkler_shows_the_rooms_below_and_leaves_them_their_pipe():
    ground, attic = by_story(houses.under_an_attic(head("roof", 24, 8))).values()
    assert attic.story.beneath is ground.story
    assert (len(ground.runs), len(attic.runs)) == (3, 0)
    assert [riser.tag for riser in attic.risers] == ["R2"] and attic.risers[0] in ground.risers


def test_a_sprinkler_high_in_a_stair_is_drawn_with_the_floor_above():
    ground, upper = by_story(with_changes(houses.cabin(), {"/rooms/3/sprinklers": [head("well", 26, 7)]})).values()
    assert [placed.head.id for placed in ground.elsewhere] == ["well"]
    assert {placed.head.id for placed in upper.sprinklers} == {"well", "side"}
    assert [own.room.name for own in upper.story.from_other_levels if own.room.stair_to] == ["Stair"]


def test_a_run_that_goes_on_in_another_sheet_is_marked_on_both():
    # Over Living's ceiling is 3.5 ft up the wall of the Bedroom beside it.
    design = houses.split_level()
    design["piping"]["joints"] += [
        {"id": "d", "x_ft": 15.25, "y_ft": 12, "elevation_ft": 12.5},
        {"id": "e", "x_ft": 15.25, "y_ft": 14, "elevation_ft": 12.5},
    ]
    design["piping"]["pipes"] += [{"from": "main", "to": "d"}, {"from": "d", "to": "e"}]
    lower, upper = by_story(design).values()
    assert lower.continuations == [((15.25, 12), upper.story)] and upper.continuations == [((15.25, 12), lower.story)]


def test_a_short_drop_is_no_riser_and_a_run_under_the_ceiling_has_its_height():
    (ground,) = by_story(houses.every_style()).values()
    assert list(ground.drops) == ["a"] and len(ground.risers) == 2
    assert [run.heights_ft for run in ground.runs] == [pytest.approx([4, 4])] * 2 + [[], []]


@pytest.mark.parametrize("stair", [{}, {"/rooms/3/level": "Upper", "/rooms/3/stair_to": "Ground"}])
def test_a_stair_leads_up_from_the_lower_sheet_whichever_level_it_is_drawn_on(stair):
    stories = [piping.story for piping in by_story(with_changes(houses.cabin(), stair)).values()]
    ways = [[story.leads_up(own) for own in story.rooms_shown if own.room.stair_to] for story in stories]
    assert ways == [[True], [False]]
