"""Every row of the obstruction, temperature and orifice tables, at both its edges. Figures are as printed."""

import pytest

from resisize.commercial.placement.document import Placement
from resisize.commercial.placement.method import size_placement
from resisize.core.errors import InputError

HAIR = 0.01
# Where each row starts in feet, and its limit in inches. None is "not allowed".
STORAGE = {0: 0, 1: 1.5, 1.5: 3, 2: 5.5, 2.5: 8, 3: 10, 3.5: 12, 4: 15, 4.5: 18, 5: 22, 5.5: 26, 6: 31}
BEAMS = {
    ("standard", "beam", 50): {0: 0, 1: 2.5, 1.5: 3.5, 2: 5.5, 2.5: 7.5, 3: 9.5, 3.5: 12, 4: 14, 4.5: 16.5, 5: 18},
    ("sidewall", "beam", 50): {0: None, 4: 1, 5: 2, 5.5: 3, 6: 4, 6.5: 6, 7: 7, 7.5: 9, 8: 11, 8.5: 14},
    ("sidewall", "beam_along_wall", 7.5): {
        **{0: 1, 0.5: 2, 1: 3, 1.5: 4.5, 2: 5.75, 2.5: 7, 3: 8, 3.5: 9.25},
        **{4: 10, 4.5: 11.5, 5: 12.75, 5.5: 14, 6: 15, 6.5: 16.25, 7: 17.5},
    },
    ("extended", "beam", 50): {0: 0, 1.5: 1, 3: 3, 4: 5, 4.5: 7, 6: 9, 6.5: 11, 7: 14},
    ("extended_sidewall", "beam", 50): {0: None, 8: 1, 10: 2, 11: 3, 12: 4, 13: 6, 14: 7, 15: 9, 16: 11, 17: 14},
    ("esfr", "beam", 6): STORAGE,
    ("large_drop", "beam", 6): STORAGE,
}


def checked(kind="standard", space=(), **sprinkler):
    across = "throw_ft" if "sidewall" in kind else "line_spacing_ft"
    document = {
        "kind": "placement",
        "hazard": "light",
        "construction": "noncombustible_unobstructed",
        "ceiling_height_ft": 20,
        "rack_storage": False,
        "sprinklers": [{"name": "A", "type": kind, "spacing_ft": 10, across: 10, **sprinkler}],
    }
    return size_placement(Placement.parse(document | dict(space)))


def clears(kind, obstruction, **measures):
    return checked(kind, obstructions=[{"type": obstruction, **measures}]).status == "pass"


@pytest.mark.parametrize(("kind", "obstruction", "end_ft"), BEAMS)
def test_beam_tables(kind, obstruction, end_ft):
    rows = BEAMS[kind, obstruction, end_ft]
    for (start_ft, limit), next_ft in zip(rows.items(), [*list(rows)[1:], end_ft], strict=True):
        for away in (start_ft * 12, max(start_ft * 12, next_ft * 12 - HAIR)):
            at_limit = clears(kind, obstruction, distance_in=away, deflector_above_bottom_in=limit or 0)
            assert at_limit == (limit is not None), away
            assert not clears(kind, obstruction, distance_in=away, deflector_above_bottom_in=(limit or 0) + HAIR), away


@pytest.mark.parametrize("kind", ["standard", "sidewall", "extended", "extended_sidewall"])
def test_partition_tables(kind):
    start = 0
    for end, least in {6: 3, 9: 4, 12: 6, 15: 8, 18: 9.5, 24: 12.5, 30: 15.5, 600: 18}.items():
        for away in (start, end):
            assert clears(kind, "partition", distance_in=away, deflector_above_top_in=least)
            assert not clears(kind, "partition", distance_in=away, deflector_above_top_in=least - HAIR)
        start = end + HAIR


def test_obstruction_below_a_large_drop_sprinkler():
    for start, least_ft in {0: 1.5, 6: 3, 12: 4, 18: 5, 24: 5.5, 30: 6}.items():
        for down in (start, start + 6 - HAIR):
            assert clears("large_drop", "below", distance_in=least_ft * 12, deflector_above_bottom_in=down)
            assert not clears("large_drop", "below", distance_in=least_ft * 12 - HAIR, deflector_above_bottom_in=down)


@pytest.mark.parametrize(
    ("kind", "column", "times", "cap"),
    [
        ("standard", "capped_column", 3, 24),
        ("sidewall", "capped_column", 3, 24),
        ("extended", "capped_column", 4, 36),
        ("extended_sidewall", "capped_column", 4, 36),
        ("standard", "column", 3, 600),
        ("sidewall", "column", 3, 600),
        ("extended", "column", 4, 600),
        ("extended_sidewall", "column", 4, 600),
        ("large_drop", "column", 3, 600),
    ],
)
def test_columns(kind, column, times, cap):
    for width in (1.1, 7.99, 8, 8.01, 8.99, 9, 9.01, 30):
        least = min(round(times * width, 2), cap)
        assert clears(kind, column, distance_in=least, width_in=width)
        assert not clears(kind, column, distance_in=least - HAIR, width_in=width)


@pytest.mark.parametrize(
    ("kind", "away", "offered"), [("standard", 24, True), ("standard", 23.9, False), ("large_drop", 24, False)]
)
def test_the_cap_is_offered_only_where_it_would_mend_the_fault(kind, away, offered):
    result = checked(kind, obstructions=[{"type": "column", "distance_in": away, "width_in": 12}])
    assert "at least 36 in." in result.findings[0].message
    assert ("capped_column" in result.findings[0].message) == offered


@pytest.mark.parametrize(
    ("kind", "obstruction", "away", "down", "named"),
    [
        ("esfr", "beam", 72.01, 0, "Table 8.12.5.1.1"),
        ("large_drop", "beam", 72.01, 0, "Table 8.11.5.1.2"),
        ("sidewall", "beam_along_wall", 90, 0, "Table 8.7.5.1.4"),
        ("large_drop", "below", 100, 36, "Table 8.11.5.3.2"),
        ("extended_sidewall", "beam_along_wall", 30, 0, "No table"),
        ("esfr", "below", 30, 0, "No table"),
    ],
)
def test_outside_a_table_is_refused_by_name(kind, obstruction, away, down, named):
    with pytest.raises(InputError, match=named):
        clears(kind, obstruction, distance_in=away, deflector_above_bottom_in=down)


def test_partitions_are_for_light_hazard():
    partition = {"type": "partition", "distance_in": 6, "deflector_above_top_in": 3}
    with pytest.raises(InputError, match="light hazard only"):
        checked(space={"hazard": "ordinary_1"}, obstructions=[partition])


def test_temperature_classes():
    rows = [(100, 135, 170), (150, 175, 225), (225, 250, 300), (300, 325, 375), (375, 400, 475), (475, 500, 575)]
    for ceiling, *ratings in rows:
        for rating in ratings:
            result = checked(space={"ceiling_temperature_f": ceiling}, temperature_f=rating)
            assert result.status == "pass"
            assert [result.temperature.least_rating_f, result.temperature.most_rating_f] == ratings
            assert checked(space={"ceiling_temperature_f": ceiling + HAIR}, temperature_f=rating).status == "fail"
    assert checked(space={"ceiling_temperature_f": 625}, temperature_f=650).status == "pass"
    assert checked(space={"ceiling_temperature_f": "37 C"}, temperature_f="57 C").status == "pass"
    with pytest.raises(InputError) as refused:
        checked(space={"ceiling_temperature_f": 625.1}, temperature_f=240)
    assert ["Table 6.2.5.1" in fault.message for fault in refused.value.errors] == [True, True]


@pytest.mark.parametrize(
    ("nominal", "least", "most", "threads"),
    [
        (1.4, 1.3, 1.5, ["1/2"]),
        (1.9, 1.8, 2.0, ["1/2"]),
        (2.8, 2.6, 2.9, ["1/2"]),
        (4.2, 4.1, 4.4, ["1/2"]),  # 5.9 / 1.4416 = 4.09, from the SI column
        (5.6, 5.3, 5.8, ["1/2"]),
        (8.0, 7.4, 8.2, ["1/2", "3/4"]),
        (11.2, 11.0, 11.5, ["1/2", "3/4"]),
        (14.0, 13.5, 14.5, ["3/4"]),
        (16.8, 16.0, 17.6, ["3/4"]),
        (19.6, 18.9, 20.6, ["1"]),  # 27.2 / 1.4416 = 18.87
        (22.4, 21.6, 23.5, ["1"]),  # 31.1 / 1.4416 = 21.57
        (25.2, 24.3, 26.5, ["1"]),  # 34.9 / 1.4416 = 24.21
        (28.0, 27.0, 29.4, ["1"]),  # 38.9 / 1.4416 = 26.98
    ],
)
def test_k_factor_and_thread(nominal, least, most, threads):
    assert [it for it in ("1/2", "3/4", "1") if checked(k_factor=nominal, thread_in=it).status == "pass"] == threads
    for inside, outside in ((least, least - HAIR), (most, most + HAIR)):
        assert checked(k_factor=inside).sprinklers[0].nominal_k_factor == nominal
        with pytest.raises(InputError, match=r"Table 6\.2\.3\.1"):
            checked(k_factor=outside)
