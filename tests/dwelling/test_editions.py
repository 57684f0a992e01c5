"""Each difference between the editions, on both sides of its limit."""

import shutil

import pytest

import resisize
from resisize.core import editions
from resisize.core.pointers import with_changes
from resisize.dwelling.document.edition import Edition
from tests.dwelling.helpers import HEAD, check, covering, faults, found, listing, local, row, with_room, with_run
from tests.dwelling.troubled_homes import ANY_ROOT, ROOTS, troubled_homes
from tests.homes import ROOT, home
from tests.properties import declaring

OLDER = ["irc_2015", "irc_2018", "ohio_2019"]
NEWER = ["irc_2021", "irc_2024", "california_2025"]
AMPLE = {"service": {"size_in": "1-1/4", "length_ft": 40}, "meter": {"size_in": "1"}}
CALIFORNIA = {"code_edition": "california_2025", **AMPLE}


def under(edition, design=None, **fields):
    return resisize.size({**(design or home(**AMPLE)), "code_edition": edition, **fields})


def test_there_are_six():
    assert set(editions.CODE_EDITIONS.labels) == {*OLDER, *NEWER}


def test_an_edition_of_figures_alone_needs_only_a_file(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "data/editions", tmp_path / "editions")
    text = 'inherits = "irc_2024"\nname = "Next"\n[limits]\nbathroom_sqft = 60\n[sections]\nroot = "X1"\n'
    (tmp_path / "editions/irc_next.toml").write_text(text)
    monkeypatch.setattr(editions, "DATA", tmp_path)
    edition = Edition(key="irc_next", **editions.edition_data("irc_next"))
    assert (edition.limits.bathroom_sqft, edition.limits.closet_sqft, edition.cite("6.2")) == (60, 24, "X1.6.2")


def test_no_edition_is_ohios_and_open():
    result = resisize.size(home())
    assert (result.code_edition, check(result, "code_edition")) == ("ohio_2019", "not_checked")
    assert check(under("ohio_2019"), "code_edition") == "pass"


def test_a_profile_decides():
    result = resisize.size(home(code_edition="irc_2018"), profile=local(code_edition="irc_2021"))
    assert (result.code_edition, result.pressure.meter_loss_psi) == ("irc_2021", 14)
    assert found(result, "code_edition") and "IRC 2021" in result.profile.amendments[0]
    assert check(resisize.size(home(), profile=local(code_edition="irc_2021")), "code_edition") == "pass"


@pytest.mark.parametrize(
    ("flow", "older", "newer"), [(20, 4, 9), (20.1, 5, 11), (26, 6, 14), (26.1, 6, 22), (36, 8, 35)]
)
def test_the_meter_table(flow, older, newer):
    design = home(rooms=[{"name": "Den", "sprinklers": [{"flow_gpm": flow, "pressure_psi": 7}]}])
    assert {under(edition, design).pressure.meter_loss_psi for edition in OLDER} == {older}
    assert {under(edition, design).pressure.meter_loss_psi for edition in NEWER[:2]} == {newer}


@pytest.mark.parametrize("make", [home, with_run])
def test_a_note_says_where_the_newer_meter_table_would_change_the_verdict(make):
    tight = make({"/supply/pressure_psi": 70}) if make is home else make(changes={"/supply/pressure_psi": 58})
    assert under("irc_2018", tight).status == "pass" != under("irc_2021", tight).status
    assert found(under("irc_2018", tight), "newer_meter_table")
    assert not found(under("irc_2021", tight), "newer_meter_table")
    assert not found(under("irc_2018", make(**AMPLE)), "newer_meter_table")


@pytest.mark.parametrize(
    ("rating", "older", "newer"),
    [(134, "fail", "fail"), (170, "pass", "pass"), (172, "fail", "pass"), (225, "fail", "pass"), (226, "fail", "fail")],
)
def test_the_rating_where_no_heat_is_near(rating, older, newer):
    head = HEAD | {"temperature_f": rating, "exposure": "neither", "heat_sources": []}
    design = home(rooms=[{"name": "Den", "type": "other", "sprinklers": [head]}], **AMPLE)
    assert {check(under(edition, design), "temperature_rating") for edition in OLDER} == {older}
    assert {check(under(edition, design), "temperature_rating") for edition in NEWER} == {newer}


@pytest.mark.parametrize(
    ("valve", "allowed"),
    [
        ("none", [*OLDER, *NEWER]),
        ("locked_open", ["ohio_2019", *NEWER]),
        ("central_station", ["ohio_2019"]),
        ("local_alarm", ["ohio_2019"]),
        ("unsupervised", []),
    ],
)
def test_a_valve_for_the_sprinklers_alone(valve, allowed):
    assert [it for it in (*OLDER, *NEWER) if under(it, system={"shutoff_valve": valve}).status == "pass"] == allowed


def test_a_dry_pipe_system_suits_a_freezing_room_from_2021_and_no_table_sizes_it():
    design = with_room({"freezing": True, "sprinklers": [HEAD | {"dry": False}]}, system={"dry_pipe": True}, **AMPLE)
    assert (under("irc_2018", design).status, under("irc_2021", design).status) == ("fail", "outside_tables")


@pytest.mark.parametrize(
    ("edition", "kind", "omitted"),
    [("irc_2015", "stand_alone", True), ("irc_2015", None, None), ("irc_2018", "stand_alone", None)],
)
def test_the_backflow_exemption(edition, kind, omitted):
    assert under(edition, system={"type": kind}).backflow_preventer_may_be_omitted is omitted


def vault(edition="irc_2021", rows=(), orientation="pendent", **ceiling):
    room = {"name": "Vault", "width_ft": 16, "length_ft": 32, "ceiling_slope_in_12": 6, "ceiling_beams": False}
    room |= {"ceiling_height_ft": 16, "sprinklers": [covering(16, 16, listing="A", count=2)], **ceiling}
    model = listing(row(16, 16, 13), *rows, orientation=orientation)
    return home(rooms=[room], listings=[model], code_edition=edition, **AMPLE)


BEAMS = {"ceiling_beams": True, "ceiling_slope_in_12": 0}


@pytest.mark.parametrize(
    ("ceiling", "why_not"),
    [
        ({"ceiling_slope_in_12": 8, "ceiling_height_ft": 24}, None),
        ({"ceiling_slope_in_12": 8.1}, "slope is over 8"),
        ({"ceiling_height_ft": 24.1}, "over 24 ft"),
        (BEAMS | {"beam_depth_in": 14, "area_sqft": 500}, None),
        (BEAMS | {"beam_depth_in": 14.1, "ceiling_slope_in_12": 2}, "over 14 in."),
        (BEAMS | {"beam_depth_in": 30, "ceiling_slope_in_12": 2.1}, None),
        (BEAMS | {"beam_depth_in": 10, "area_sqft": 600}, None),
        (BEAMS | {"beam_depth_in": 10, "area_sqft": 601}, "over 600 sq ft"),
        (BEAMS | {"beam_depth_in": 10, "orientation": "sidewall"}, "needs pendents"),
    ],
)
def test_the_ceilings_that_flat_flows_serve(ceiling, why_not):
    if why_not:
        assert why_not in faults(vault(**ceiling))["/rooms/0/sprinklers/0/listing"]
    else:
        result = resisize.size(vault(**ceiling))
        assert (result.status, result.design_flow_gpm, check(result, "ceilings")) == ("pass", 26, "not_checked")


def test_an_older_edition_says_which_row_the_listing_lacks():
    message = faults(vault("irc_2018"))["/rooms/0/sprinklers/0/listing"]
    assert "16 x 16 ft with a slope of 6 in 12 and no beams" in message and "Add the data sheet's row" in message


def test_the_beamed_area_is_that_of_all_the_open_rooms():
    design = vault(**BEAMS, beam_depth_in=10, open_to=["Den"])
    design["rooms"].append({"name": "Den", "width_ft": 10, "length_ft": 10, "sprinklers": [HEAD]})
    assert "over 600 sq ft" in faults(design)["/rooms/0/sprinklers/0/listing"]


@pytest.mark.parametrize("side", [16, 14])
def test_the_makers_row_for_that_ceiling_governs_where_it_is_higher(side):
    assert resisize.size(vault(rows=[row(side, side, 17, min_slope_in_12=2, max_slope_in_12=8)])).design_flow_gpm == 34


def test_what_a_ceiling_cannot_show_is_declared_and_its_figures_are_not():
    assert check(resisize.size(declaring(vault(), "ceilings")), "ceilings") == "pass"
    for unstated in ({"ceiling_height_ft": None}, {"ceiling_beams": None}, BEAMS):
        assert check(resisize.size(declaring(vault(**unstated), "ceilings")), "ceilings") == "not_checked"
    assert check(resisize.size(vault(ceiling_slope_in_12=0, ceiling_height_ft=25)), "ceilings") == "not_checked"


@pytest.mark.parametrize("make", [home, with_run])
@pytest.mark.parametrize(
    ("system", "local_gpm", "dwellings", "flows"),
    [
        ({}, 0, 1, (31, 31)),
        ({}, 3, 1, (31, 31)),
        ({}, 7, 1, (33, 33)),
        ({}, 0, 2, (31, 36)),
        ({"type": "stand_alone"}, 0, 1, (26, 31)),
        ({"type": "stand_alone"}, 3, 1, (29, 31)),
        ({"domestic_shutoff": True}, 0, 1, (26, 26)),
    ],
)
def test_californias_5_gpm(make, system, local_gpm, dwellings, flows):
    design = with_changes(make(system=system, **CALIFORNIA), {"/service/dwellings_served": dwellings})
    result = resisize.size(design, profile=local(domestic_flow_gpm=local_gpm))
    assert (result.design_flow_gpm, result.service_flow_gpm) == flows
    assert result.status == "pass"
    if make is with_run:
        assert result.hydraulic.demand.flow_gpm == pytest.approx(flows[1], abs=0.01)


@pytest.mark.parametrize(
    ("room", "status"),
    [
        ({"type": "garage"}, "fail"),
        ({"type": "carport", "living_space_above": True}, "fail"),
        ({"type": "carport", "living_space_above": False}, "pass"),
        ({"type": "carport"}, "not_checked"),
    ],
)
def test_californias_garages(room, status):
    result = resisize.size(with_room(room, **CALIFORNIA))
    assert check(result, "required_locations") == status
    assert status != "fail" or found(result, "required_locations")[0].section == "R317.5.1"
    assert check(under("irc_2024", with_room(room)), "required_locations") == "pass"


ATTIC = {"type": "attic", "fuel_fired_appliance": False}


@pytest.mark.parametrize(
    ("amendment", "design", "code", "status"),
    [
        ("garage_sprinklers", with_room({"type": "garage"}), "required_locations", "fail"),
        ("habitable_attic_sprinklers", with_room(ATTIC), "required_locations", "not_checked"),
        ("habitable_attic_sprinklers", with_room(ATTIC | {"habitable": False}), "required_locations", "pass"),
        ("stand_alone_backflow_preventer", home(system={"type": "stand_alone"}), "backflow_protection", "fail"),
        ("stand_alone_backflow_preventer", home(), "backflow_protection", "not_checked"),
        (
            "stand_alone_backflow_preventer",
            home(devices=[{"name": "RPZ", "loss_psi": 1}]),
            "backflow_protection",
            "pass",
        ),
    ],
)
def test_a_profiles_amendments(amendment, design, code, status):
    design = with_changes(design, {"/system/fire_department_connection": False})
    result = resisize.size(design, profile=local(**{amendment: True}))
    assert check(result, code) == status and len(result.profile.amendments) == 1
    assert status != "fail" or found(result, code)[0].section == "Local rule"
    assert check(resisize.size(design), code) in ("pass", "not_applicable")


@pytest.mark.parametrize("edition", [*OLDER, *NEWER])
def test_no_result_cites_another_edition(edition):
    root = ROOTS.get(edition, "P2904")
    own = {root, *({"2904": ["2503", "2603"], "P2904": ["P2503", "P2603"]}.get(root, []))}
    codes = [it.code for it in resisize.size(home()).checks]
    for design in troubled_homes():
        design = design | {"code_edition": edition}
        result, checklist = resisize.size(design), resisize.checklist(design)
        assert set(ANY_ROOT.findall(result.model_dump_json() + checklist.model_dump_json())) <= own
        assert [it.code for it in result.checks] == codes
