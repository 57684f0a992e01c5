"""Criteria, spacing and limits, against the figures of the texts."""

import pytest

from resisize.commercial.building.document import HAZARDS, Building
from resisize.commercial.building.occupancies import search
from tests.commercial.building.buildings import FLOW_TEST, building, sized, spaced
from tests.network.systems import codes, faults


@pytest.mark.slow
def test_the_course_example():
    # 26,000 / 130 = 200; 1,500 / 130 = 11.54; 1.2 x root 1,500 / 13 = 3.58.
    result = spaced(length_ft=200, width_ft=130)
    design = result.design
    assert (result.layout.sprinklers, design.sprinklers, design.sprinklers_per_line) == (200, 12, 4)
    assert (design.density_gpm_sqft, design.area_sqft, design.hose_allowance_gpm) == (0.15, 1500, 250)
    assert result.status == "calculated"


@pytest.mark.parametrize("width_ft", [120, 130])
@pytest.mark.slow
def test_at_12_by_10(width_ft):
    # Figure A.23.4.4: 1,500 / 120 = 12.5; 1.2 x root 1,500 / 12 = 3.87.
    design = spaced(12, length_ft=200, width_ft=width_ft).design
    assert (design.sprinklers, design.sprinklers_per_line) == (13, 4)


@pytest.mark.parametrize(
    ("hazard", "expected"),
    [
        ("light", (0.1, 1500, 100, 30)),
        ("ordinary_1", (0.15, 1500, 250, 90)),
        ("ordinary_2", (0.2, 1500, 250, 90)),
        ("extra_1", (0.3, 2500, 500, 120)),
        ("extra_2", (0.4, 2500, 500, 120)),
    ],
)
def test_each_hazard_sizes_from_the_required_fields(hazard, expected):
    result = sized(hazard=hazard)
    design = result.design
    assert (design.density_gpm_sqft, design.area_sqft, design.hose_allowance_gpm, design.duration_min) == expected
    assert result.status == "calculated" and max(pipe.velocity_fps for pipe in result.pipes) <= 20
    defaults = {entry.subject for entry in result.basis if entry.origin == "default"}
    assert defaults >= {"Spacing", "Sprinkler", "System", "Pipe", "Riser", "Devices", "Underground"}


@pytest.mark.parametrize(
    ("fields", "area_sqft"),
    [
        ({"system": "dry"}, 1950),
        ({"system": "preaction"}, 1950),
        ({"slope_in_12": 2}, 1500),
        ({"slope_in_12": 2.1}, 1950),
        ({"system": "dry", "slope_in_12": 3}, 2535),
        ({"system": "dry", "design_area_sqft": 2000}, 2600),
        ({"system": "dry", "design_area_sqft": 2000, "adjust_area": False}, 2000),
        ({"quick_response": True, "ceiling_height_ft": 8}, 900),
        ({"quick_response": True, "ceiling_height_ft": 14}, 990),  # 55 - 21 = 34% less
        ({"quick_response": True, "ceiling_height_ft": 20}, 1125),
        ({"ceiling_height_ft": 8}, 1500),
    ],
)
def test_area_adjustments(fields, area_sqft):
    result = sized(**fields)
    assert result.design.area_sqft == area_sqft and not codes(result)


@pytest.mark.parametrize(
    ("fields", "area_sqft"),
    [({"ceiling_height_ft": 20.1}, 1500), ({"system": "dry"}, 1950), ({"hazard": "extra_1"}, 2500)],
)
def test_quick_response_is_not_taken_outside_its_terms(fields, area_sqft):
    result = sized(quick_response=True, **fields)
    assert result.design.area_sqft == area_sqft and "quick_response_not_taken" in codes(result, "warning")


def test_quick_response_keeps_five_sprinklers():
    design = spaced(15, 15, hazard="light", width_ft=60, ceiling_height_ft=9, quick_response=True).design
    assert (design.area_sqft, design.sprinklers) == (900, 5)  # 900 / 225 is only 4.


@pytest.mark.slow
def test_own_criteria_in_si():
    # The car park sheet: 0.24 L/s per sq m over 240 sq m is 57.6 L/s, or 913 gpm.
    result = sized(hazard="ordinary_2", density_gpm_sqft="0.24 L/s per sq m", design_area_sqft="240 sq m")
    assert result.design.density_gpm_sqft * result.design.area_sqft == pytest.approx(913, abs=0.5)
    assert result.demand.flow_gpm > 913 and not codes(result)


@pytest.mark.parametrize(
    "fields",
    [
        {"density_gpm_sqft": 0.14},
        {"density_gpm_sqft": 0.11, "design_area_sqft": 3000},  # The curve has 0.12 there.
        {"design_area_sqft": 1400},
        {"system": "dry", "adjust_area": False},
        {"hose_allowance_gpm": 0},
        {"duration_min": 59},
        {"standard": "nfpa13r", "hazard": None, "duration_min": 10},
    ],
)
def test_lesser_criteria_fail_unless_someone_stands_behind_them(fields):
    assert codes(sized(**fields)) == {"criteria_below_standard"}
    named = sized(criteria_source="The fire marshal's letter", **fields)
    assert not codes(named) and "criteria_below_standard" in codes(named, "warning")


def test_a_point_along_the_curve_and_the_printed_si_point_are_accepted():
    along = sized(density_gpm_sqft=0.12, design_area_sqft=3000, duration_min=60)
    assert not codes(along) and "along_the_curve" in codes(along, "warning")
    assert not codes(sized(hazard="ordinary_2", density_gpm_sqft="8.1 mm/min", design_area_sqft="139 m2"))


@pytest.mark.parametrize(
    ("fields", "along_ft", "between_ft", "expected"),
    [
        ({"hazard": "light"}, 15, 15, set()),
        ({"hazard": "light"}, 15.1, 10, {"spacing_too_wide"}),
        ({"hazard": "light"}, 10, 15.1, {"spacing_too_wide"}),
        ({"hazard": "light", "construction": "combustible_obstructed"}, 14, 12, set()),
        ({"hazard": "light", "construction": "combustible_obstructed"}, 13, 13, {"protection_area_too_large"}),
        ({"hazard": "light", "construction": "combustible_close_members"}, 12, 11, {"protection_area_too_large"}),
        ({"hazard": "light", "construction": "combustible_attic"}, 8, 15, {"spacing_too_wide"}),
        ({}, 13.1, 10, {"protection_area_too_large"}),
        ({}, 6, 10, set()),
        ({}, 5.9, 10, {"spacing_too_close"}),
        ({"hazard": "extra_1"}, 10, 10, set()),
        ({"hazard": "extra_1"}, 10.1, 10, {"protection_area_too_large"}),
        ({"hazard": "extra_1"}, 12.5, 8, {"spacing_too_wide"}),
        ({"hazard": "extra_1", "density_gpm_sqft": 0.24, "design_area_sqft": 4200}, 13, 10, set()),
        ({"sprinkler": {"max_spacing_ft": 12}}, 13, 10, {"spacing_too_wide"}),
    ],
)
@pytest.mark.slow
def test_spacing_limits(fields, along_ft, between_ft, expected):
    result = spaced(along_ft, between_ft, **fields)
    assert (codes(result), result.status) == (expected, "fail" if expected else "calculated")


@pytest.mark.parametrize(("along_ft", "between_ft", "psi"), [(15, 8, 7), (12, 10, 20)])
def test_the_wider_attic_spacing_needs_20_psi(along_ft, between_ft, psi):
    result = spaced(along_ft, between_ft, hazard="light", construction="combustible_attic", width_ft=60, length_ft=40)
    assert {node.required_pressure_psi for node in result.nodes if node.k_factor} == {psi} and not codes(result)


@pytest.mark.parametrize(("hazard", "length_ft"), [("light", 260), ("extra_1", 200)])
@pytest.mark.slow
def test_the_area_per_riser(hazard, length_ft):
    assert not codes(sized(hazard=hazard, length_ft=length_ft, width_ft=200))
    assert codes(sized(hazard=hazard, length_ft=length_ft + 1, width_ft=200)) == {"riser_area_too_large"}


def test_density_under_a_slope_is_on_the_floor():
    # At 5 in 12, 13 ft along the slope is 12 ft of floor, and the sprinkler by the wall is 30 x 5 / 12 below the ridge.
    result = spaced(slope_in_12=5, width_ft=72, ceiling_height_ft=30)
    node = next(node for node in result.nodes if node.id == "S1-1")
    assert (node.coverage_sqft, node.required_flow_gpm, node.elevation_ft) == pytest.approx((120, 18, 17.5))
    assert {pipe.length_ft for pipe in result.pipes if pipe.to == "S1-1"} == {13}


def test_a_shed_roof_is_governed_by_its_high_side():
    result = spaced(slope_in_12=5, width_ft=72, ceiling_height_ft=40, roof="shed")
    assert result.governing_node == "S6-6"


def test_apartments_are_preliminary_until_the_sprinkler_is_listed():
    apartments = {"standard": "nfpa13r", "hazard": None, "supply": FLOW_TEST, "length_ft": 64, "width_ft": 64}
    planned = sized(**apartments)
    assert planned.preliminary and planned.summary.startswith("Preliminary")
    assert "sprinkler_planned" in codes(planned, "warning")
    assert "/sprinkler/max_spacing_ft" in [item.pointer for item in planned.open_items]
    listed = sized(sprinkler={"k_factor": 4.9, "flow_gpm": 17, "max_spacing_ft": 16}, **apartments)
    assert (listed.status, listed.preliminary, listed.layout.sprinklers) == ("pass", False, 16)
    assert (listed.design.sprinklers, listed.design.duration_min, listed.hose_allowance_gpm) == (4, 30, 0)
    assert min(node.discharge_gpm for node in listed.nodes if node.flowing) == pytest.approx(17)
    tried = [set(area["nodes"]) for area in listed.network["design_areas"]]
    assert {"S4-1", "S4-2", "S4-3", "S4-4"} in tried and {"S3-1", "S3-2", "S4-1", "S4-2"} in tried


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("bakery", ("Bakeries", "ordinary_1")),
        ("  BAKRY ", ("Bakeries", "ordinary_1")),
        ("offi", ("Offices and data processing", "light")),
        ("car park", ("Car parking and showrooms", "ordinary_1")),
        ("retail", ("Shops and stores (mercantile)", "ordinary_2")),
        ("saw mill", ("Sawmills", "extra_1")),
    ],
)
def test_occupancy_search(text, first):
    assert search(text)[0] == first


def test_the_empty_search_gives_all_and_a_strange_one_none():
    assert len(search("")) == 66 and {hazard for _, hazard in search(" ")} == set(HAZARDS.labels)
    assert search("warehouse") == search("(((") == []


@pytest.mark.slow
def test_a_hazard_below_its_example_is_questioned():
    assert "hazard_below_example" in codes(sized(occupancy="Bakery", hazard="light"), "warning")
    assert "hazard_below_example" not in codes(sized(occupancy="Bakery"), "warning")


@pytest.mark.parametrize(
    ("fields", "pointer", "words"),
    [
        ({"hazard": None}, "/hazard", "needed"),
        ({"standard": "nfpa13r"}, "/hazard", "does not use"),
        ({"standard": "nfpa13r", "hazard": None, "system": "deluge"}, "/system", "nfpa13"),
        ({"system": "deluge", "design_area_sqft": 2000}, "/design_area_sqft", "every sprinkler"),
        ({"slope_in_12": 12}, "/slope_in_12", "at the wall"),
        ({"sprinkler": {"flow_gpm": 20}}, "/sprinkler/k_factor", "needed"),
        ({"sizes": {"far_main_in": 2}}, "/sizes/far_main_in", "grid"),
        ({"sizes": {"underground_in": 2}}, "/sizes/underground_in", "No inside diameter"),
        ({"length_ft": 2000, "width_ft": 2000}, "/length_ft", "the most is 3,000"),
        ({"standard": "nfpa13r", "hazard": None, "length_ft": 600, "width_ft": 480}, "/length_ft", "areas of"),
    ],
)
def test_bad_input_is_refused_by_name(fields, pointer, words):
    assert words in faults(building(**fields))[pointer]


def test_every_field_can_be_drawn_as_a_form():
    own = Building.model_fields.keys() - {"format", "kind", "project"}
    assert [
        key for key in own if not (Building.model_fields[key].title and Building.model_fields[key].description)
    ] == []


@pytest.mark.slow
def test_only_the_rounding_of_139_square_metres_may_be_under_the_area():
    assert sized(design_area_sqft="139 m2").status == "calculated"
    assert sized(design_area_sqft=1490).status == "fail"


@pytest.mark.parametrize(
    ("typed", "standard"),
    [
        ({"density_gpm_sqft": 0.149}, {"density_gpm_sqft": 0.15}),
        ({"design_area_sqft": 1496}, {"design_area_sqft": 1500}),
        ({"hose_allowance_gpm": 248.5}, {"hose_allowance_gpm": 250}),
        # Ordinary 1 at 3,000 sq ft: 0.15 - 0.05 x 1,500 / 2,500 = 0.12.
        ({"density_gpm_sqft": 0.1195, "design_area_sqft": 3000}, {"density_gpm_sqft": 0.12}),
        # Dry: 1,500 x 1.3 = 1,950.
        ({"design_area_sqft": "181 m2", "system": "dry", "adjust_area": False}, {"design_area_sqft": 1950}),
        ({"hazard": "ordinary_2", "density_gpm_sqft": "8.1 mm/min"}, {"density_gpm_sqft": 0.2}),
    ],
)
@pytest.mark.slow
def test_a_criterion_that_is_rounding_below_the_standard_is_calculated_at_the_standard(typed, standard):
    rounded, exact = sized(**typed), sized(**typed | standard)
    [(key, expected)] = standard.items()
    assert getattr(rounded.design, key.removeprefix("design_")) == pytest.approx(expected)
    assert rounded.total_flow_gpm == pytest.approx(exact.total_flow_gpm)
    assert not codes(rounded)
    assert [sum("only rounding" in it.text for it in each.basis) for each in (rounded, exact)] == [1, 0]
