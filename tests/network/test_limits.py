"""Too much work is refused from counts, before any of it is done."""

import pytest

from resisize import InputError, Network
from tests.network.floors import floor, searched
from tests.network.systems import faults, head, network, pipe

NAMES = [f"n{at}" for at in range(2000)]
AREAS = [{"name": str(at), "nodes": ["n0"]} for at in range(11_000)]


def star(node=head, times=1, link=None, **more):
    nodes = [head("n0"), *map(node, NAMES[1:])]
    return network(nodes, [pipe("S", name, **link or {}) for name in NAMES] * times, design_areas=AREAS, **more)


def rooms(standard):
    # Twenty sprinklers make 6,195 groups of up to four.
    nodes = [head(name, compartment="hall") for name in NAMES[:20]]
    return network(nodes, [pipe("S", name) for name in NAMES[:20]] * 200, standard=standard)


@pytest.mark.parametrize(
    ("make", "pointer"),
    [
        (lambda: star(times=2), "/design_areas"),
        (lambda: star(link={"check_valve": True}), "/design_areas"),
        (lambda: star(velocity_pressure=True), "/design_areas"),
        (lambda: star(antifreeze={"volume_gal": 41, "density_lb_ft3": 65, "viscosity_cp": 5}), "/design_areas"),
        (lambda: star(lambda name: {"id": name, "fixed_flow_gpm": 1}), "/design_areas"),
        (lambda: rooms("nfpa13r"), "/nodes/1/compartment"),
        (lambda: searched(*floor(range(0, 7500, 10), range(0, 100, 10))), "/design_area_sqft"),
    ],
)
def test_it_is_refused_before_the_document_is_checked(make, pointer):
    with pytest.raises(InputError) as caught:
        Network.refuse_oversize(make())
    assert [fault.pointer for fault in caught.value.errors] == [pointer]


def test_a_plain_tree_may_have_as_many_areas():
    Network.refuse_oversize(star())


def test_what_is_typed_as_text_counts_once_it_is_read():
    assert "6,195 groups" in faults(rooms("NFPA 13R"))["/nodes/1/compartment"]


@pytest.mark.parametrize("junk", [None, 3, "x", [[]], {"a": []}, [{"compartment": [], "nodes": 1}] * 2])
@pytest.mark.parametrize("key", ["nodes", "pipes", "design_areas", "antifreeze", "standard", "added_sprinklers"])
def test_counting_leaves_a_malformed_document_to_be_refused_in_words(key, junk):
    assert faults(network([head("n0")], [], design_areas=AREAS[:2]) | {key: junk})
