import pytest

from resisize.dwelling.house.geometry.outlines import Outline, outline_faults
from resisize.dwelling.house.geometry.spaces import open_but_apart, spaces_of
from resisize.dwelling.house.geometry.vectors import length_of
from tests.dwelling.drawn_rooms import box, outlines_of, space_of, turned


def wall_ft(space):
    return length_of(space.walls[:, 1] - space.walls[:, 0]).sum()


def test_rooms_may_touch_run_either_way_and_repeat_a_corner():
    closed = (*box(0, 0, 10, 10), (0, 0))
    assert outline_faults([Outline("Den", closed), Outline("Hall", box(9.99, 0, 4, 10)[::-1])]) == []
    assert wall_ft(space_of(Outline("Den", closed))) == 40


def test_a_crossing_is_named_with_its_place():
    (fault,) = outline_faults([Outline("Den", ((0, 0), (10, 8), (10, 0), (0, 8)))])
    assert (fault.kind, fault.rooms, fault.point_ft) == ("crossing", ("Den",), (5, 4))
    assert "Den crosses or touches itself at x = 5 ft, y = 4 ft" in fault.message


@pytest.mark.parametrize(
    "corners",
    [(), ((3, 4),), ((3, 4), (5, 4), (3, 4)), ((3, 4), (5, 6), (9, 10)), box(3, 4, 10, 0.01)],
)
def test_an_outline_with_no_floor_is_degenerate(corners):
    (fault,) = outline_faults([Outline("Den", corners), Outline("Hall", box(0, 0, 20, 20))])
    assert (fault.kind, fault.rooms) == ("degenerate", ("Den",))


@pytest.mark.parametrize(("other", "point"), [(box(8, 6, 10, 10), (9, 8)), (box(2, 2, 2, 4), (3, 4))])
def test_an_overlap_is_named_with_its_middle(other, point):
    (fault,) = outline_faults([Outline("Den", box(0, 0, 10, 10)), Outline("Hall", other)])
    assert (fault.kind, fault.rooms) == ("overlapping", ("Den", "Hall"))
    assert fault.point_ft == pytest.approx(point)


def test_two_rooms_cannot_share_a_name():
    (fault,) = outline_faults([Outline("Den", box(0, 0, 10, 10)), Outline("Den", box(20, 0, 10, 10))])
    assert (fault.kind, fault.point_ft) == ("same_name", (20, 0))


@pytest.mark.parametrize("degrees", [0, 17, 45, 200])
def test_the_stretch_that_open_rooms_share_is_no_wall(degrees):
    rooms = [
        {"name": "Den", "outline_ft": box(0, 0, 10, 10)},
        {"name": "Hall", "outline_ft": box(10, 3, 6, 4), "open_to": ["Den"]},
    ]
    space = space_of(*outlines_of(turned(rooms, degrees, mirrored=True, places=2)))
    assert space.neighbors == {"Den": ("Hall",), "Hall": ("Den",)}
    assert wall_ft(space) == pytest.approx(40 + 20 - 2 * 4, abs=0.05)


def test_a_wall_stays_where_open_rooms_are_its_thickness_apart():
    hall = Outline("Hall", ((10.4, 0), (15, 0), (15, 10), (10, 10), (10, 7), (10.4, 7)), ("Den",))
    assert wall_ft(space_of(Outline("Den", box(0, 0, 10, 10)), hall)) == pytest.approx(40 + 30 - 2 * 3)


@pytest.mark.parametrize("corner", [(11.3, 0), (10, 10)])
def test_open_rooms_that_share_no_edge_stay_apart(corner):
    level = [Outline("Den", box(0, 0, 10, 10), ("Hall", "Upstairs hall")), Outline("Hall", box(*corner, 4, 10))]
    assert [list(space.rooms) for space in spaces_of(level)] == [["Den"], ["Hall"]]
    assert open_but_apart(level) == [("Den", "Hall")]


def test_openings_chain_into_one_space():
    opens = {"A": ("B",), "B": (), "C": ("B",), "D": ()}
    level = [Outline(name, box(10 * index, 0, 10, 10), to) for index, (name, to) in enumerate(opens.items())]
    assert [list(space.rooms) for space in spaces_of(level)] == [["A", "B", "C"], ["D"]]
    assert open_but_apart(level) == []
