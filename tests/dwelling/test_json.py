"""A home's JSON is written without its result model, so the two must be held together."""

import hashlib
import json
from contextlib import suppress
from decimal import InvalidOperation, localcontext

import pytest

import resisize
from resisize import Profile
from resisize.sizing import parse, size_as_json
from tests.homes import designs, home

RUN = {"run": [{"material": "cpvc", "size_in": "1", "length_ft": 85, "fittings": {"tee": 1}}]}
PLANNED = {"/rooms/1/sprinklers/0": {"k_factor": 4.9, "coverage_width_ft": 16, "coverage_length_ft": 16}}
STRICT = Profile(authority="Elm", safety_margin={"percent": 10}, domestic_flow_gpm=2, max_velocity_fps=9)
DESIGNS = designs() | {
    "planned": home(PLANNED),
    "planned, by hydraulics": home(PLANNED, piping=RUN, method="hydraulic"),
    "short of supply, by hydraulics": home({"/supply/pressure_psi": 40}, piping=RUN),
    "past a table": home(elevation_ft=41),
    "no tabled pipe": home({"/piping/material": "copper_l"}),
    "rules broken": home({"/rooms/0/lintel_depth_in": 2, "/rooms/0/name": 'Küche "1"'}, system={"drain": False}),
    "defaults typed": home({"/rooms/1/sprinklers/0/count": 1, "/rooms/1/type": None}, project={}, devices=[]),
}


@pytest.mark.parametrize("profile", [None, STRICT], ids=["plain", "amended"])
@pytest.mark.parametrize("name", DESIGNS)
def test_the_json_is_that_of_the_model(name, profile):
    expected = resisize.size(DESIGNS[name], profile=profile).model_dump_json()
    assert size_as_json(DESIGNS[name], profile).decode() == expected


@pytest.mark.parametrize("name", DESIGNS)
def test_the_id_is_a_digest_of_what_pydantic_dumps(name):
    document = parse(DESIGNS[name])
    content = document.model_dump(exclude_defaults=True, exclude={"display_units"})
    assert document.design_id() == hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:16]


def test_changing_one_result_leaves_the_next_alone():
    before, result = size_as_json(home()), resisize.size(home())
    for _, value in result:
        if isinstance(value, list):
            value.append(None)
    assert size_as_json(home()) == before


def test_one_callers_precision_does_not_reach_another():
    design = home({"/rooms/0/sprinklers/0/flow_gpm": 13.0021})
    with localcontext(prec=4), suppress(InvalidOperation):
        resisize.size(design)
    assert resisize.size(design).design_flow_gpm == 26.0042


def test_a_copy_with_a_stray_name_keeps_its_id():
    assert parse(home()).model_copy(update={"note": 1}).design_id() == parse(home()).design_id()


def test_the_network_of_a_planned_home_is_preliminary():
    assert json.loads(size_as_json(DESIGNS["planned, by hydraulics"]))["network"]["preliminary"] is True
