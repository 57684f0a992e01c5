"""Whatever an inspector can find gets a verdict, and only what is listed as safe earns credit."""

import pytest
from pydantic import Field

import resisize
from resisize.core.editions import CODE_EDITIONS
from resisize.dwelling.document import Device, Dwelling
from resisize.dwelling.inspection.as_built import credit
from resisize.dwelling.rules import book
from resisize.dwelling.rules.rule import HomeRule
from tests.dwelling.helpers import HEAD, covering, faults, found, listing, row, with_room
from tests.dwelling.inspection.drawn_records import FAN, MODEL, ROWS, drawn, failing, judged
from tests.dwelling.inspection.records import COMPLETE, SOFTENER, inspected, record
from tests.homes import home
from tests.properties import with_all_declared

LISTED = covering(16, 16, listing="A", temperature_f=155, deflector_distance_in=2)
STRICT_ROW = row(16, 16, 13, temperature_f=155, min_deflector_in=1, max_deflector_in=4)


def den_with_a_listed_sprinkler(**fields):
    den = {"sprinklers": [LISTED], "ceiling_slope_in_12": 0, "ceiling_beams": False}
    return with_room(den, listings=[listing(STRICT_ROW)], **fields)


@pytest.mark.parametrize("edition", CODE_EDITIONS.labels)
@pytest.mark.parametrize(
    ("den", "item"),
    [
        ({"sprinklers": [LISTED | {"deflector_distance_in": 9}]}, "sprinkler_locations"),
        ({"sprinklers": [{"deflector_distance_in": 9}]}, "sprinkler_locations"),
        ({"sprinklers": [LISTED | {"coverage_width_ft": 18}]}, "sprinkler_locations"),
        ({"sprinklers": [LISTED | {"temperature_f": 165}]}, "temperature_ratings"),
        ({"ceiling_slope_in_12": 12}, "sprinkler_locations"),
        ({"ceiling_slope_in_12": 12, "sprinklers": [LISTED, LISTED]}, "sprinkler_locations"),
    ],
)
def test_a_sprinkler_outside_its_listing_fails_its_item_and_its_room(edition, den, item):
    result = inspected(den_with_a_listed_sprinkler(code_edition=edition), {"rooms": [{"name": "Den", **den}]})
    assert (result.status, result.as_built, result.preliminary) == ("fail", None, False)
    assert "in Den is outside its listing" in failing(result)[item]
    assert [room.name for room in result.rooms if room.status == "fail"] == ["Den"]


def test_the_rest_of_the_record_is_judged_beside_a_sprinkler_outside_its_listing():
    as_built = {"rooms": [{"name": "Den", "ceiling_slope_in_12": 12}], "piping": {"length_ft": 400}}
    assert list(failing(inspected(den_with_a_listed_sprinkler(), as_built))) == ["sprinkler_locations", "pipe_length"]


def test_a_retyped_or_added_data_sheet_does_not_pass_a_sprinkler():
    den = {"name": "Den", "sprinklers": [LISTED | {"deflector_distance_in": 9}]}
    wider = listing(STRICT_ROW | {"max_deflector_in": 12})
    assert inspected(den_with_a_listed_sprinkler(), {"rooms": [den], "listings": [wider]}).status == "incomplete"
    den["sprinklers"][0]["listing"] = "B"
    added = {"rooms": [den], "listings": [wider | {"id": "B"}]}
    assert inspected(den_with_a_listed_sprinkler(), added).status == "incomplete"


def test_a_marked_rating_that_the_listing_lacks_fails():
    design = drawn(listings=[MODEL | {"rows": [ROWS[0] | {"temperature_f": 155}]}])
    result = judged(design, None, {"id": "C", "temperature_f": 165})
    assert "Sprinkler C in Hall is outside its listing" in failing(result)["temperature_ratings"]


def test_a_home_found_with_no_sprinklers_fails():
    bare_rooms = {"rooms": [{"name": "Den", "sprinklers": []}, {"name": "Hall", "sprinklers": []}]}
    for result in (
        judged(drawn(), None, *({"id": name, "is_missing": True} for name in "ABC")),
        judged(drawn(), bare_rooms),
        inspected(COMPLETE, {"rooms": bare_rooms["rooms"][:1]}),
    ):
        assert "Den has 0 sprinklers; the design has 1" in failing(result)["sprinkler_locations"]
        assert (result.as_built, result.plan) == (None, None)


def test_sprinklers_in_a_room_that_the_plan_lacks_fail():
    result = judged(drawn(), {"rooms": [{"name": "Loft", "sprinklers": [HEAD]}]})
    assert "Loft has sprinklers that the plan lacks" in failing(result)["sprinkler_locations"]


def test_an_added_device_fails_though_its_loss_is_not_known():
    result = inspected(home(), {"devices": [{"name": "Softener"}]})
    assert failing(result)["no_added_devices"].startswith("Softener is not allowed for")
    assert result.as_built is None


@pytest.mark.parametrize(
    ("as_built", "pointer"),
    [
        ({"rooms": [{"name": "Den", "sprinklers": [LISTED | {"listing": "Z"}]}]}, "/rooms/0/sprinklers/0/listing"),
        ({"rooms": [{"name": "Den", "sprinklers": [LISTED | {"count": "x"}]}]}, "/rooms/0/sprinklers/0/count"),
        ({"rooms": [{"name": "Den", "sprinklers": [LISTED | {"temperature_f": 165}]}], "stories": 0}, "/stories"),
        ({"devices": [{"name": "Softener", "type": "x"}]}, "/devices/0/type"),
    ],
)
def test_a_malformed_record_is_still_refused(as_built, pointer):
    refused = faults(record(den_with_a_listed_sprinkler(), as_built=as_built), resisize.inspect)
    assert list(refused) == [f"/as_built{pointer}"]


class DeviceWithANewField(Device):
    rebate_psi: float | None = Field(None, title="Rebate")


def home_with_a_rebate(rebate_psi):
    device = DeviceWithANewField(name="Softener", loss_psi=4, rebate_psi=rebate_psi)
    return credit.copy_with(Dwelling.parse(home()), devices=[device])


@pytest.mark.parametrize("designed_psi", [None, 1, 9])
def test_a_field_that_is_added_later_earns_nothing_and_needs_a_revised_design(designed_psi):
    design, built = home_with_a_rebate(designed_psi), home_with_a_rebate(5)
    assert credit.without_credit(design, built) == design
    assert list(credit.unlisted_changes(design, built)) == [("/devices/0/rebate_psi", "Softener: Rebate")]
    assert list(credit.unlisted_changes(Dwelling.parse(home()), built)) == [
        ("/devices/0/rebate_psi", "Softener: Rebate")
    ]


def test_a_field_that_is_taken_off_the_safe_list_stops_earning(monkeypatch):
    design = home({"/supply/pressure_psi": 74}, devices=[SOFTENER])
    bypassed = {"devices": [SOFTENER | {"bypassed": True}]}
    longer = bypassed | {"piping": {"length_ft": 170}}
    assert inspected(design, longer).status == "pass"
    monkeypatch.setitem(credit._SEEN, Device, ())
    assert (inspected(design, longer).status, inspected(design, bypassed).status) == ("fail", "incomplete")


def test_the_flow_of_a_loss_counts_only_where_it_is_lower():
    design = home({"/meter/loss_psi": 6, "/meter/at_flow_gpm": 26}, devices=[SOFTENER | {"at_flow_gpm": 26}])
    higher = inspected(design, {"meter": {"at_flow_gpm": 50}, "devices": [{"name": "Softener", "at_flow_gpm": 50}]})
    uncounted = [finding.pointer for finding in found(higher, "figure_not_counted")]
    assert uncounted == ["/as_built/meter/at_flow_gpm", "/as_built/devices/0/at_flow_gpm"]
    # 4 psi at 13 gpm is 4 x (26 / 13)^2 = 16 psi at the design's flow.
    lower = inspected(design, {"devices": [{"name": "Softener", "at_flow_gpm": 13}]})
    assert "Softener (16 psi) is not allowed for" in failing(lower)["no_added_devices"]


def test_a_heater_found_lower_excuses_no_sprinkler():
    heater = {"type": "water_heater", "x_ft": 6, "y_ft": 6, "width_ft": 2, "length_ft": 2}
    design = drawn(den={"fixtures": [heater | {"top_ft": 7.9}]})
    as_built = {"rooms": [{"name": "Den", "fixtures": [heater | {"top_ft": 3}]}]}
    assert (judged(design).status, judged(design, as_built).status) == ("fail", "fail")


@pytest.mark.parametrize(
    ("designed", "better"),
    [
        ({"heat_sources": [{"type": "oven", "distance_in": 12}]}, {"heat_sources": []}),
        (
            {"heat_sources": [{"type": "oven", "distance_in": 12}]},
            {"heat_sources": [{"type": "oven", "distance_in": 99}]},
        ),
        ({"exposure": "skylight"}, {"exposure": "neither"}),
    ],
)
def test_heat_that_is_retyped_excuses_no_lower_rating(designed, better):
    hot, ordinary = HEAD | {"temperature_f": 175}, HEAD | {"temperature_f": 155}
    for den, as_built in (
        ({"sprinklers": [hot], **designed}, {"sprinklers": [ordinary], **better}),
        ({"sprinklers": [hot | designed]}, {"sprinklers": [ordinary | better]}),
    ):
        assert inspected(with_room(den), None).status == "pass"
        assert list(failing(inspected(with_room(den), {"rooms": [{"name": "Den", **as_built}]}))) == [
            "temperature_ratings"
        ]


@pytest.mark.parametrize("better", [{"width_ft": 12, "length_ft": 12}, {"area_sqft": 144}, {"type": "garage"}])
def test_a_room_that_is_retyped_excuses_no_smaller_coverage(better):
    smaller = COMPLETE["rooms"][0]["sprinklers"][0] | covering(12, 12)
    assert inspected(COMPLETE, {"rooms": [{"name": "Den", "sprinklers": [smaller], **better}]}).status == "fail"


@pytest.mark.parametrize(
    "room",
    [
        {"name": "Den", "fixtures": [FAN | {"x_ft": 1}]},
        {"name": "Den", "heat_sources": [{"type": "oven", "distance_in": 90}]},
        {"name": "Den", "sprinklers": [{"obstructions": [{"type": "ceiling_fan", "distance_ft": 6}]}]},
        {"name": "Garage", "type": "garage"},
    ],
)
def test_what_a_plan_was_declared_to_show_in_full_cannot_be_added_to(room):
    result = judged(with_all_declared(drawn()), {"rooms": [room]})
    assert result.status == "incomplete" and found(result, "plan_changed")


def test_a_check_that_is_open_in_the_design_hides_no_new_need():
    # The living room's typed flows keep the data sheet's check open. The den's listing gives no deflector range.
    design = with_room({"sprinklers": [LISTED], "ceiling_slope_in_12": 0, "ceiling_beams": False}, listings=[listing()])
    lower = {"rooms": [{"name": "Den", "sprinklers": [{"deflector_distance_in": 9}]}]}
    assert (inspected(design, None).status, inspected(design, lower).status) == ("pass", "incomplete")


def test_a_declaration_does_not_cover_another_sentence_as_built():
    def hung(below_in):
        return [COMPLETE["rooms"][0]["sprinklers"][0] | {"deflector_distance_in": below_in}]

    design = COMPLETE | {"rooms": [COMPLETE["rooms"][0] | {"sprinklers": hung(14)}]}
    design = with_all_declared(design | {"listings": [listing(STRICT_ROW | {"max_deflector_in": 24})]})
    assert inspected(design, None).state == "ready"
    result = inspected(design, {"rooms": [{"name": "Den", "sprinklers": hung(20)}]})
    assert result.status == "incomplete" and "20 in." in found(result, "opened_as_built")[0].message


@pytest.mark.parametrize(
    ("judge_a_third_story", "status"),
    [
        (lambda tally: tally.broken("/stories", "Too tall."), "fail"),
        (lambda tally: tally.needs("a ladder", "/stories"), "incomplete"),
        (lambda tally: tally.needs_declaration("A ladder is kept.", general=True), "incomplete"),
    ],
)
def test_a_check_that_the_inspection_does_not_know_still_counts(monkeypatch, judge_a_third_story, status):
    def judge(house, tally):
        tally.met()
        if house.stories == 3:
            judge_a_third_story(tally)

    monkeypatch.setattr(book, "HOUSE_RULES", (*book.HOUSE_RULES, HomeRule("new", "1", "A new rule", judge)))
    design = home(elevation_ft=28, declared=["new"], project={"prepared_by": "Example Designer"})
    assert (inspected(design, None).status, inspected(design, {"stories": 3}).status) == ("pass", status)
