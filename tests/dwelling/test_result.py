"""A result's id, and what one result may not do to the next."""

from contextlib import suppress
from decimal import InvalidOperation, localcontext

import resisize
from resisize.sizing import parse
from tests.homes import home

RUN = {"run": [{"material": "cpvc", "size_in": "1", "length_ft": 85, "fittings": {"tee": 1}}]}
PLANNED = {"/rooms/1/sprinklers/0": {"k_factor": 4.9, "coverage_width_ft": 16, "coverage_length_ft": 16}}


def test_changing_one_result_leaves_the_next_alone():
    before, result = resisize.size(home()).model_dump_json(), resisize.size(home())
    for _, value in result:
        if isinstance(value, list):
            value.append(None)
    assert resisize.size(home()).model_dump_json() == before


def test_one_callers_precision_does_not_reach_another():
    design = home({"/rooms/0/sprinklers/0/flow_gpm": 13.0021})
    with localcontext(prec=4), suppress(InvalidOperation):
        resisize.size(design)
    assert resisize.size(design).design_flow_gpm == 26.0042


def test_a_copy_with_a_stray_name_keeps_its_id():
    assert parse(home()).model_copy(update={"note": 1}).design_id() == parse(home()).design_id()


def test_the_network_of_a_planned_home_is_preliminary():
    assert resisize.size(home(PLANNED, piping=RUN, method="hydraulic")).network["preliminary"] is True
