"""In-rack and water-curtain demands, added to the ceiling's."""

import pytest

import resisize
from tests.network.floors import REGULAR, floor, flowing, searched
from tests.network.systems import close, codes, friction, head, network, pipe


@pytest.mark.parametrize("addition", ["in_rack", "water_curtain"])
def test_a_demand_is_balanced_to_the_higher_pressure(addition):
    def sized(pressure_psi):
        added = {"id": "R", addition: True, "min_flow_gpm": 100, "min_pressure_psi": pressure_psi}
        areas = [{"name": "Ceiling", "nodes": ["A"]}]
        pipes = [pipe("S", "J", 50, 2.067), pipe("J", "A", 0), pipe("J", "R", 0)]
        return resisize.size(network(["J", head("A"), added], pipes, design_areas=areas))

    # The ceiling needs 28 gpm at 25 psi. 100 gpm at 16 psi becomes 125 there; at 36 psi, the ceiling's 28 become 33.6.
    low, high = sized(16), sized(36)
    assert getattr(low, f"{addition}_flow_gpm") == low.balanced_demands[0].balanced_flow_gpm == close(125)
    assert (low.demand.flow_gpm, low.demand.pressure_psi) == close((153, 25 + friction(153, 50, 2.067)))
    assert (high.demand.flow_gpm, high.demand.pressure_psi) == close((133.6, 36 + friction(133.6, 50, 2.067)))


def with_racks(plan=REGULAR, **more):
    nodes, pipes = floor(*plan)
    racks = [head(name, in_rack=True, min_flow_gpm=150, k_factor=25.2) for name in ("R1", "R2")]
    return searched(nodes + racks, [*pipes, pipe("S", "R1", 10, 2), pipe("S", "R2", 10, 2)], **more)


def test_in_rack_sprinklers_must_flow_with_the_ceiling():
    assert codes(resisize.size(with_racks())) == {"demand_not_added"}
    assert codes(resisize.size(with_racks(design_areas=[{"name": "Racks", "nodes": ["R1"]}]))) == {"demand_not_added"}
    result = resisize.size(with_racks(added_sprinklers=["R1"]))
    assert not codes(result) and flowing(result).split()[12:] == ["R1"]
    assert all(area.flow_gpm > 150 + 12 * 19.5 for area in result.areas)


@pytest.mark.parametrize(("count", "errors"), [(11, {"demand_not_added"}), (12, set())])
def test_in_rack_sprinklers_must_flow_with_a_whole_design_area(count, errors):
    ceiling = [f"{line}{at}" for line in "AB" for at in range(1, 7)][:count]  # 1,500 / 130 is 11.5.
    assert codes(resisize.size(with_racks(design_areas=[{"name": "Racks", "nodes": ["R1", *ceiling]}]))) == errors


def test_in_rack_flow_does_not_make_up_for_a_small_floor():
    result = resisize.size(with_racks(([0, 13], [0, 10]), added_sprinklers=["R1", "R2"]))
    assert result.demand.flow_gpm > 225 and codes(result) == {"make_up_flow_needed"}
