import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from resisize.core.pointers import with_changes
from resisize.web import create_app
from tests.homes import example

schema = schemathesis.openapi.from_wsgi("/api/v1/openapi.json", create_app())
CHECKS = [not_a_server_error, status_code_conformance, content_type_conformance, response_schema_conformance]
FEW = settings(
    max_examples=25,
    derandomize=True,
    deadline=None,
    database=None,
    phases=[Phase.generate],
    suppress_health_check=list(HealthCheck),
)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::hypothesis.errors.HypothesisWarning")
@schema.parametrize()
@settings(FEW)
def test_no_request_gets_a_server_error_or_a_response_off_its_schema(case):
    case.call_and_validate(checks=CHECKS)


def generated(name):
    """A strategy for one schema of the description, such as a room."""
    body = {"required": True, "content": {"application/json": {"schema": {"$ref": f"#/components/schemas/{name}"}}}}
    paths = {"/part": {"post": {"requestBody": body, "responses": {"200": {"description": ""}}}}}
    cases = schemathesis.openapi.from_dict(schema.raw_schema | {"paths": paths})["/part"]["POST"].as_strategy()
    return cases.map(lambda case: case.body)


PARTS = {"/levels/0": generated("Level"), "/rooms/0": generated("Room"), "/piping": generated("Piping")}


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::hypothesis.errors.HypothesisWarning")
@pytest.mark.parametrize(
    ("route", "name"), [("size", "drawn-house"), ("design", "to-design/floor-plan"), ("design", "to-design/room-list")]
)
@settings(FEW, max_examples=15)
@given(st.data())
def test_nor_does_a_sound_home_with_one_generated_field(route, name, data):
    """A whole generated home is refused at once. This one reaches the plan and the designer."""
    home = example(name)
    place = data.draw(st.sampled_from([place for place in PARTS if place.split("/")[1] in home]))
    key, value = data.draw(st.sampled_from(sorted(data.draw(PARTS[place].filter(bool)).items())))
    body = with_changes(home, {f"{place}/{key}": value})
    schema[f"/api/v1/{route}"]["POST"].Case(body=body, media_type="application/json").call_and_validate(checks=CHECKS)
