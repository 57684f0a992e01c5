"""A room or a level that names the model to design with must name one of the design's."""

import pytest

import resisize
from resisize.core.pointers import with_changes
from resisize.core.profile import NO_AMENDMENTS
from resisize.dwelling.designer.sketch import SketchRequest, sketch_of
from tests.dwelling.helpers import faults
from tests.dwelling.whole_plans import box, head, room, whole

HOME = whole(room("Den", box(0, 0, 12, 12), head(6, 6)))
UNKNOWN = 'There is no listing in this design with the id "B". Use A.'


@pytest.mark.parametrize("call", [resisize.size, resisize.design])
@pytest.mark.parametrize("pointer", ["/rooms/0/listing", "/levels/0/listing"])
def test_an_unknown_model_is_refused_at_its_place(call, pointer):
    assert faults(with_changes(HOME, {pointer: "B"}), call) == {pointer: UNKNOWN}
    assert resisize.size(with_changes(HOME, {pointer: "A"})).status == "pass"


def test_a_sketch_points_at_the_room():
    parts = {"rooms": [HOME["rooms"][0] | {"listing": "B"}], "levels": HOME["levels"], "listings": HOME["listings"]}
    (fault,) = sketch_of(SketchRequest.parse(parts), NO_AMENDMENTS).faults
    assert (fault.pointer, fault.message) == ("/rooms/0/listing", UNKNOWN)
