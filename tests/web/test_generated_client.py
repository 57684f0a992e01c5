"""A portal's programmer generates a client from the description, and sizes through it."""

import importlib
import io
import json
import subprocess
import sys

import pytest

import resisize
from resisize.sizing import KINDS
from resisize.web import api
from tests.builders_plans import UPPER, UPPER_PAGE, region_on_page, two_story_pdf
from tests.homes import example
from tests.servers import hosted, listening_socket

EXAMPLE_OF = {"dwelling": "two-story", "network": "network-shop", "building": "building-shop"}


def test_what_may_be_left_out_of_a_request_has_no_default(client):
    """openapi-typescript would make it required."""
    schemas = client.get("/api/v1/openapi.json").json["components"]["schemas"]
    fields = [field for kind in KINDS.values() for field in schemas[kind.document.__name__]["properties"].values()]
    assert [field for field in fields if "default" in field] == []
    assert schemas["Standpipe"]["properties"]["floor_height_ft"]["description"].endswith("Default: `12`.")


@pytest.mark.slow
def test_a_generated_python_client_has_every_route_and_tells_the_kinds_apart(client, tmp_path, monkeypatch):
    (tmp_path / "openapi.json").write_text(client.get("/api/v1/openapi.json").text)
    # It knows binary bodies by one media type alone.
    binary = dict.fromkeys([*api.PLAN_TYPES, *api.SHEET_TYPES], "application/octet-stream")
    (tmp_path / "config.json").write_text(json.dumps({"content_type_overrides": binary, "post_hooks": []}))
    options = "--path openapi.json --config config.json --meta none --output-path generated --fail-on-warning"
    subprocess.run(
        [sys.executable, "-m", "openapi_python_client", "generate", *options.split()], cwd=tmp_path, check=True
    )
    monkeypatch.syspath_prepend(tmp_path)
    models = importlib.import_module("generated.models")

    with listening_socket() as listener, hosted(client.application, listener) as address:
        portal = importlib.import_module("generated").Client(address, httpx_args={"trust_env": False})

        def call(route, body, **query):
            return importlib.import_module(f"generated.api.default.{route}").sync(client=portal, body=body, **query)

        with portal:
            for name, kind in KINDS.items():
                design = example(EXAMPLE_OF.get(name, name))
                result = call("size", getattr(models, kind.document.__name__).from_dict(design))
                assert (type(result).__name__, result.design_id) == (
                    kind.result.__name__,
                    resisize.size(design).design_id,
                )
            designed = call("design", models.DesignBrief.from_dict(example("to-design/room-list")))
            assert designed.sprinkler_count == resisize.design(example("to-design/room-list")).sprinkler_count
            drawn = models.Dwelling.from_dict(example("drawn-house"))
            assert call("size", drawn).design_id == resisize.size(example("drawn-house")).design_id
            assert call("report", models.Dwelling.from_dict(example("two-story"))).payload.read(4) == b"%PDF"
            plans = importlib.import_module("generated.types").File(io.BytesIO(two_story_pdf()))
            region = ",".join(map(str, region_on_page(UPPER)))
            reading = call("import_plan", plans, page=UPPER_PAGE, feet_per_unit=1 / 11, region=region)
            assert "bedroom 2" in [room.name.lower() for room in reading.rooms]
