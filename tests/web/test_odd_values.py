"""Documents made at random are nearly all refused at once. A valid one with one odd value goes much further."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from resisize.core.pointers import with_changes
from tests.homes import designs
from tests.web.schema import assert_on_schema

ODD = [None, 0, 1, -1, 2, 0.001, 1e-300, 36, 99, 400, 1e308, "", "1", "3/4", "12", "=1+1", "<b>", True, [], {}, [{}]]
SMALL = {name: design for name, design in designs().items() if name not in ("building-factory", "building-car-park")}


def pointers(tree, at=""):
    parts = tree.items() if isinstance(tree, dict) else enumerate(tree[:3]) if isinstance(tree, list) else ()
    for key, part in parts:
        yield f"{at}/{key}"
        yield from pointers(part, f"{at}/{key}")


@pytest.mark.slow
@pytest.mark.parametrize("name", SMALL)
@settings(max_examples=25, derandomize=True, deadline=None, database=None)
@given(st.data())
def test_one_odd_value_gives_an_answer_or_a_fault_on_the_schema(client, name, data):
    change = {data.draw(st.sampled_from(list(pointers(SMALL[name])))): data.draw(st.sampled_from(ODD))}
    response = client.post("/api/v1/size", json=with_changes(SMALL[name], change))
    assert response.status_code in (200, 422)
    json.dumps(response.json, allow_nan=False)
    assert_on_schema(client, "/api/v1/size", response)
