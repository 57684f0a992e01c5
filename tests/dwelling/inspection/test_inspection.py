"""The checklist of 2904.8, and the judging of a record."""

import pytest

import resisize
from tests.dwelling.helpers import HEAD, covering, faults, found, local, with_room
from tests.dwelling.inspection.records import IDS, SOFTENER, WELL, failed, items, record, room
from tests.homes import example, home

PLANNED = with_room({"sprinklers": [covering(12, 12, k_factor=4.9)]})


def test_the_twelve_items_keep_their_ids_and_sections():
    assert [(item.id, item.stage, item.section) for item in items(home()).values()] == [
        (name, stage, f"2904.8.{part}({number})")
        for part, (stage, names) in enumerate(IDS.items(), 1)
        for number, name in enumerate(names, 1)
    ]


def test_items_are_filled_in_from_the_design():
    plain, full = items(home()), items(example("from-a-data-sheet"))
    assert plain["pipe_length"].expected == "1 in. CPVC or larger, at most 165 ft to the farthest sprinkler."
    assert "Living room: 2; Bedroom: 1" in plain["sprinkler_locations"].expected
    assert "175 °F: Kitchen" in full["temperature_ratings"].expected
    assert "Whole-house filter (4 psi)" in full["no_added_devices"].expected
    assert "126.5 ft" in items(home(piping={"length_ft": 85}))["pipe_length"].expected
    assert "No pipe passes" in items(home({"/piping/length_ft": 166}))["pipe_length"].expected


def test_items_that_the_design_rules_out():
    assert not items(home())["pump_starts"].applies and items(home(supply=WELL))["pump_starts"].applies
    assert not items(home({"/piping/material": "copper_m"}))["plastic_pipe_listed"].applies


def test_a_planned_design_says_so_and_never_passes_an_inspection():
    checklist, result = resisize.checklist(PLANNED), resisize.inspect(record(PLANNED))
    assert checklist.preliminary and checklist.summary.startswith("Preliminary")
    assert items(PLANNED)["pipe_length"].expected.startswith("Preliminary")
    assert (result.status, result.preliminary) == ("incomplete", True) and result.summary.startswith("Preliminary")


def test_local_items_join_their_stage_and_need_an_answer():
    profile = local(checklist=[{"id": "bell", "stage": "preconcealment", "text": "The flow bell is wired."}])
    assert list(items(home(), profile))[8] == "local.bell"
    unanswered = resisize.inspect(record(), profile=profile)
    assert (unanswered.status, unanswered.profile.amendments) == ("incomplete", ["The checklist has 1 local item."])
    assert resisize.inspect(record(**{"local.bell": "pass"}), profile=profile).status == "pass"


@pytest.mark.parametrize(
    ("stage", "answers", "status"),
    [
        ("preconcealment", {}, "pass"),
        ("preconcealment", {"pipe_test": None}, "incomplete"),
        ("preconcealment", {"pipe_test": "not_applicable"}, "incomplete"),
        ("preconcealment", {"obstructions": "not_applicable"}, "pass"),
        ("preconcealment", {"pipe_test": None, "pipe_support": "fail"}, "fail"),
        ("final", {"pump_starts": None}, "pass"),
        ("final", {"pipe_test": "fail"}, "fail"),
    ],
)
def test_answers(stage, answers, status):
    result = resisize.inspect(record(stage=stage, **answers))
    assert (result.status, result.design_id) == (status, resisize.size(home()).design_id)


@pytest.mark.parametrize(
    ("as_built", "item", "figures"),
    [
        ({"piping": {"length_ft": 165.1}}, "pipe_length", "165 ft"),
        ({"piping": {"size_in": "3/4", "length_ft": 20}}, "pipe_size", "3/4 in."),
        ({"piping": {"material": "pex"}}, "pipe_size", "49.1 ft"),
        ({"service": {"size_in": "3/4"}}, "pipe_size", "2904.6.2(1)"),
        ({"devices": [SOFTENER]}, "no_added_devices", "4 psi"),
        ({"system": {"shutoff_valve": "unsupervised"}}, "no_added_devices", "valve"),
        ({"piping": {"listed_for_sprinklers": False}}, "plastic_pipe_listed", "not listed"),
        ({"rooms": [{"name": "Living room", "sprinklers": [HEAD]}]}, "sprinkler_locations", "design has 2"),
        ({"rooms": [{"name": " living  ROOM", "sprinklers": [HEAD]}]}, "sprinkler_locations", "design has 2"),
        ({"rooms": [{"name": "Study", "type": "other"}]}, "sprinkler_locations", "Study"),
        ({"supply": WELL | {"tank_gal": 100}}, "pump_starts", "160 gal"),
    ],
)
@pytest.mark.parametrize("stage", IDS)
def test_the_arithmetic_overrides_a_tick(stage, as_built, item, figures):
    failures = failed(home(), stage, as_built)
    assert list(failures) == [item] and figures in failures[item]


@pytest.mark.parametrize("piping", [{"length_ft": 165}, {"size_in": "1-1/4"}, {"material": "copper_m"}])
def test_a_change_that_still_works_passes_and_is_sized_again(piping):
    result = resisize.inspect(record(as_built={"piping": piping}))
    assert (result.status, result.as_built.status) == ("pass", "pass")
    assert result.design_id == resisize.size(home()).design_id != result.as_built.design_id


def test_a_run_that_no_pipe_reaches_is_failed_with_the_figure_of_its_own_pipe():
    copper = home({"/piping/material": "copper_m"})
    assert "126.5 ft" in failed(copper, as_built={"piping": {"length_ft": 200}})["pipe_length"]


def test_what_the_inspector_leaves_out_or_blank_stays_as_designed():
    design = home(devices=[SOFTENER, {"name": "Filter", "loss_psi": 1}])
    blank = {"service": None, "meter": None, "piping": {"length_ft": 150, "material": None}}
    result = resisize.inspect(record(design, as_built={**blank, "devices": [{"name": "filter"}], "rooms": []}))
    assert (result.status, result.as_built.pressure) == ("fail", resisize.size(design).pressure)


def test_a_device_is_allowed_for_once_and_its_bypass_must_be_seen():
    design = home(devices=[SOFTENER | {"bypassed": True}])
    assert not failed(design, "final", {"devices": [SOFTENER | {"bypassed": True}]})
    assert list(failed(design, "final", {"devices": [SOFTENER]})) == ["no_added_devices"]
    for devices in ([SOFTENER | {"loss_psi": 4.1}], [SOFTENER, SOFTENER]):
        assert "no_added_devices" in failed(home(devices=[SOFTENER]), "final", {"devices": devices})


def test_another_meter_does_not_inherit_the_known_loss():
    design = home(meter={"size_in": "1", "loss_psi": 1})
    for size, loss in (("3/4", 6), (1, 1)):
        built = {"meter": {"size_in": size}, "elevation_ft": 19}
        assert resisize.inspect(record(design, as_built=built)).as_built.pressure.meter_loss_psi == loss


def test_another_sprinkler_is_held_against_the_heat_source_of_its_place():
    design = with_room(
        {"sprinklers": [HEAD | {"temperature_f": 175, "heat_sources": [{"type": "oven", "distance_in": 12}]}]}
    )
    built = {"rooms": [{"name": "Den", "sprinklers": [HEAD | {"temperature_f": 155}]}]}
    assert list(failed(design, as_built=built)) == ["temperature_ratings"]


@pytest.mark.parametrize("piping", [{"length_ft": 85}, {"length_ft": 85, "material": "copper_m"}])
def test_plastic_found_on_site_needs_its_item_answered(piping):
    given = record(home(piping=piping), as_built={"piping": {"material": "cpvc"}}, plastic_pipe_listed="not_applicable")
    assert resisize.inspect(given).status == "incomplete"


def test_a_sprinkler_in_one_room_does_not_make_up_for_another_of_its_name():
    twins = home(rooms=[room("Bedroom"), room("Bedroom", 2)])
    failures = failed(twins, as_built={"rooms": [room("Bedroom", 2), room("Bedroom")]})
    assert failures == {"sprinkler_locations": "Bedroom (2) has 1 sprinkler; the design has 2."}
    halved = {"rooms": [room("Living room"), room("Living room")]}
    assert list(failed(as_built=halved)) == ["sprinkler_locations"]
    assert found(resisize.inspect(record(as_built=halved)), "room_not_in_design")


def test_a_name_as_it_is_spelled_comes_before_one_in_another_case():
    assert failed(home(rooms=[room("den"), room("Den", 2)]), as_built={"rooms": [room("Den")]})


@pytest.mark.parametrize(
    ("part", "entries"),
    [
        ("rooms", [room("Bedroom"), room("Bedroom", 2)]),
        ("devices", [SOFTENER, SOFTENER | {"loss_psi": 1}]),
    ],
)
def test_one_of_two_that_share_a_name_could_be_either(part, entries):
    design = home({"/supply/pressure_psi": 80}, **{part: entries})
    result = resisize.inspect(record(design, as_built={part: entries[:1]}))
    assert result.status == "incomplete" and found(result, "name_is_shared")
    assert not failed(design, as_built={part: entries})


@pytest.mark.parametrize(
    ("changes", "afresh"),
    [
        ({"/rooms/0/design_flow_gpm": 26}, {"rooms": [room("Living room", 2, flow_gpm=17) | {"design_flow_gpm": 34}]}),
        ({"/meter/loss_psi": 6}, {"meter": {"loss_psi": 10}}),
        ({"/devices": [SOFTENER]}, {"devices": [SOFTENER | {"bypassed": True}]}),
    ],
)
def test_a_figure_given_for_26_gpm_does_not_pass_sprinklers_that_make_34(changes, afresh):
    design = home({"/service/size_in": "1-1/4", "/meter/size_in": "1", **changes})
    built = {"rooms": [room("Living room", 2, flow_gpm=17)]}
    result = resisize.inspect(record(design, as_built=built))
    assert result.status == "incomplete" and found(result, "figure_for_another_flow")
    # A worse figure must not improve the verdict. Only a bypass takes the old one out of the sum.
    status = "pass" if "devices" in afresh else "incomplete"
    assert resisize.inspect(record(design, as_built=built | afresh)).status == status
    assert not failed(design, as_built={"rooms": [room("Living room", 3, flow_gpm=12)]})


def test_a_room_with_a_makers_flow_can_be_found_without_sprinklers():
    design = home({"/rooms/0/design_flow_gpm": 26})
    assert "sprinkler_locations" in failed(design, as_built={"rooms": [{"name": "Living room", "sprinklers": []}]})


@pytest.mark.parametrize(
    ("field", "near", "clear"),
    [
        ("heat_sources", [{"type": "oven", "distance_in": 12}], []),
        ("exposure", "skylight", "neither"),
        ("obstructions", [{"type": "ceiling_fan", "distance_ft": 4}], []),
    ],
)
def test_a_further_entry_does_not_take_away_what_is_near(field, near, clear):
    design, head = with_room({"type": "living", "sprinklers": [HEAD | {field: near}]}), HEAD | {"temperature_f": 155}
    result = resisize.inspect(record(design, as_built={"rooms": [{"name": "Den", "sprinklers": [head, head]}]}))
    assert result.status == "incomplete" and found(result, "surroundings_not_given")
    answered = head | {"heat_sources": [], "exposure": "neither", field: clear}
    assert not failed(design, as_built={"rooms": [{"name": "Den", "sprinklers": [answered] * 2}]})


def test_a_limit_that_is_shorter_than_the_checklists_is_pointed_out_until_the_run_is_measured():
    # 23 ft takes 10.9 psi and leaves 18.7: 118 + 40 x 3.7 / 5 = 147.6 ft.
    (finding,) = found(resisize.inspect(record(as_built={"elevation_ft": 23})), "limit_is_shorter")
    assert "147.6 ft, not the 165 ft" in finding.message
    measured = {"elevation_ft": 23, "piping": {"length_ft": 90}}
    assert not found(resisize.inspect(record(as_built=measured)), "limit_is_shorter")


def test_only_the_warnings_that_are_new_as_built_are_shown():
    design = home({"/rooms/0/freezing": True})
    result = resisize.inspect(record(design, as_built={"rooms": [{"name": "Bedroom", "freezing": True}]}))
    assert [it.pointer for it in found(result, "freezing_rooms")] == ["/as_built/rooms/0/sprinklers/0/dry"]


def test_a_room_that_the_design_lacks_is_pointed_out():
    result = resisize.inspect(record(as_built={"rooms": [{"name": "Livng room", "sprinklers": [HEAD]}]}))
    assert [it.pointer for it in found(result, "room_not_in_design")] == ["/as_built/rooms/0/name"]


@pytest.mark.parametrize(
    "design", [home({"/piping/material": "pex"}), home(elevation_ft=41), home(system={"drain": False})]
)
def test_ticks_cannot_pass_a_design_that_does_not(design):
    result = resisize.inspect(record(design))
    assert result.status == "fail" and result.findings[0].severity == "error"


def test_a_failing_design_that_was_built_better_passes_with_a_warning():
    result = resisize.inspect(record(home({"/piping/material": "pex"}), as_built={"piping": {"material": "cpvc"}}))
    assert result.status == "pass" and found(result, "design_does_not_pass")


def test_faults_of_a_record_come_together():
    given = record(as_built={"piping": {"length_ft": -1}, "rooms": [{"name": "Bedroom", "typ": "x"}]}, pipe_tst="pass")
    refused = faults(given, resisize.inspect)
    assert set(refused) == {"/answers/pipe_tst", "/as_built/piping/length_ft", "/as_built/rooms/0/typ"}
    assert 'Did you mean "pipe_test"' in refused["/answers/pipe_tst"]


@pytest.mark.parametrize(("name", "status"), [("passes", "pass"), ("softener-added", "fail")])
def test_example_records(name, status):
    assert resisize.inspect(example(f"inspection-{name}")).status == status
