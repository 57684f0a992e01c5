"""Describe the sprinklers as a hydraulic calculation sees them, and the groups of them that flow together."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from math import comb, sqrt
from typing import NamedTuple

from resisize.dwelling.house.pipe_graph import PipeGraph, Tap
from resisize.dwelling.house.resolve import House
from resisize.dwelling.house.rooms import Room, Sprinkler
from resisize.dwelling.house.sprinklers import (
    LEAST_SPRINKLER_PSI,
    count_of,
    design_sprinklers,
    makers_flow_psi,
    sharing_makers_flow,
)
from resisize.dwelling.sizing.flow import Demand


class Outlet(NamedTuple):
    """Hold all that a calculation knows of a sprinkler, so that two that are alike to it compare equal."""

    k_factor: float
    flow_gpm: float
    pressure_psi: float
    coverage_sqft: float | None
    tap: Tap

    @property
    def needs_psi(self) -> float:
        return max(self.pressure_psi, (self.flow_gpm / self.k_factor) ** 2, float(LEAST_SPRINKLER_PSI))


@dataclass(frozen=True)
class OutletSet:
    """Hold the outlets that one fire could open: those of a compartment, or of a room with a maker's flow."""

    rooms: list[Room]
    room_gpm: float
    """The design flow of those rooms."""
    outlets: list[Outlet]
    """Of like sprinklers, only as many as can flow together: more would repeat the same groups."""
    together: int
    repeats: bool = False
    """Whether the sprinkler of highest flow is among them more often than the rooms have it."""

    @property
    def room(self) -> Room:
        """Return the room that it is named for."""
        return self.rooms[0]

    @property
    def group_sizes(self) -> list[int]:
        """Return how many flow at once: each alone, every pair, and every larger group that the maker sets."""
        return sorted({1, min(2, self.together), self.together})

    def count_groups(self, size: int) -> int:
        """Return how many groups of this size it has."""
        return comb(len(self.outlets), size)

    def every_group(self) -> Iterator[tuple[int, ...]]:
        """Yield the indexes of the outlets in each group."""
        for size in self.group_sizes:
            yield from combinations(range(len(self.outlets)), size)

    def worst_groups(self) -> Iterator["FlowGroup"]:
        """Yield, for each unlike outlet that could set the pressure at one tap, the group that then flows most."""
        outlets = self.outlets
        needs_psi = [outlet.needs_psi for outlet in outlets]
        largest_first = sorted(range(len(outlets)), key=lambda index: -outlets[index].k_factor)
        for outlet in dict.fromkeys(outlets):
            setter = outlets.index(outlet)
            others = [index for index in largest_first if index != setter and needs_psi[index] <= needs_psi[setter]]
            yield self.at_one_tap([setter, *others[: self.together - 1]])

    def at_one_tap(self, members: Sequence[int]) -> "FlowGroup":
        """Return these outlets as they flow at one pressure: the highest that any of them needs."""
        outlets = [self.outlets[index] for index in members]
        pressure_psi = max(outlet.needs_psi for outlet in outlets)
        flow_gpm = sum(outlet.k_factor for outlet in outlets) * sqrt(pressure_psi)
        return FlowGroup(self, list(members), pressure_psi, flow_gpm, max(flow_gpm, self.least_gpm(members)))

    def least_gpm(self, members: Sequence[int]) -> float:
        """Return the least flow that the supply is charged for these outlets: each at the highest of their flows."""
        highest_gpm = max(self.outlets[index].flow_gpm for index in members)
        return min(len(members) * highest_gpm, self.room_gpm)


class FlowGroup(NamedTuple):
    """Describe outlets of one set that flow together at one tap."""

    outlet_set: OutletSet
    members: list[int]
    pressure_psi: float
    flow_gpm: float
    charged_gpm: float
    """The flow at which the supply, the service, the meter and the devices are read."""

    def alone(self) -> OutletSet:
        """Return its set with these outlets only."""
        return replace(self.outlet_set, outlets=[self.outlet_set.outlets[index] for index in self.members])

    def asks_as_much_as(self, other: "FlowGroup") -> bool:
        """Return whether pipe and supply that serve this group are sure to serve the other."""
        flows_as_much = self.flow_gpm >= other.flow_gpm and self.charged_gpm >= other.charged_gpm
        return flows_as_much and self.pressure_psi >= other.pressure_psi


def deciding_groups(outlet_sets: list[OutletSet]) -> list[FlowGroup]:
    """Return the groups at one tap that could govern, on some pipe and supply."""
    groups: list[FlowGroup] = []
    for outlet_set in outlet_sets:
        groups += outlet_set.worst_groups()
        if outlet_set.together > 1:
            for pair in combinations(range(len(outlet_set.outlets)), 2):
                groups.append(outlet_set.at_one_tap(pair))
    groups.sort(key=lambda group: (group.pressure_psi, group.flow_gpm, group.charged_gpm), reverse=True)
    deciding: list[FlowGroup] = []
    for group in groups:
        if not any(kept.asks_as_much_as(group) for kept in deciding):
            deciding.append(group)
    return deciding


def outlet_sets_of(house: House, demand: Demand) -> list[OutletSet]:
    """Return a set for each room with a maker's flow, and for each compartment that the code's flow applies to."""
    outlet_sets = []
    for compartment in house.compartments:
        rooms = [room for room in compartment if room.sprinklers]
        for room in rooms:
            if room.makers_gpm:
                outlet_sets.append(_by_the_maker(room, demand, house.graph))
        if len(rooms) > 1 or (rooms and not rooms[0].makers_gpm):
            outlet_sets.append(_by_the_code(rooms, demand, house.graph))
    return outlet_sets


def _by_the_code(rooms: list[Room], demand: Demand, graph: PipeGraph) -> OutletSet:
    sprinklers = [sprinkler for room in rooms for sprinkler in room.sprinklers]
    together = design_sprinklers(sprinklers)
    counts = _count_alike(sprinklers, graph)
    # P2904.5 and P2904.6 hold supply and pipe to the flow of P2904.4.2 by either method, and unlike sprinklers can
    # balance at less. One tap does not say which is the nearer, so the pipe carries that flow all the way to it.
    highest = max(sprinklers, key=lambda sprinkler: sprinkler.flow_gpm)
    as_high = [sprinkler for sprinkler in sprinklers if sprinkler.flow_gpm == highest.flow_gpm]
    repeats = graph.only_tap is not None and count_of(as_high) < together
    if repeats:
        counts[_outlet(highest, graph)] = together
    room_gpm = float(demand.room_flows[rooms[0]].flow_gpm)
    return OutletSet(rooms, room_gpm, _at_most(counts, together), together, repeats)


def _by_the_maker(room: Room, demand: Demand, graph: PipeGraph) -> OutletSet:
    """Return a room's outlets at the pressure that gets the maker's flow out of even the smallest of them."""
    assert room.makers_gpm, "only such a room is calculated so"
    together = sharing_makers_flow(room.sprinklers, room.makers_gpm)
    root_psi = sqrt(makers_flow_psi(room.sprinklers, room.makers_gpm))
    outlets = []
    for outlet in _at_most(_count_alike(room.sprinklers, graph), together):
        outlets.append(outlet._replace(flow_gpm=max(outlet.flow_gpm, outlet.k_factor * root_psi)))
    return OutletSet([room], float(demand.room_flows[room].flow_gpm), outlets, together)


def _outlet(sprinkler: Sprinkler, graph: PipeGraph) -> Outlet:
    return Outlet(
        k_factor=sprinkler.orifice_k,
        flow_gpm=float(sprinkler.flow_gpm),
        pressure_psi=float(sprinkler.pressure_psi),
        coverage_sqft=float(sprinkler.covered_sqft) if sprinkler.covered_sqft else None,
        tap=graph.taps[sprinkler],
    )


def _count_alike(sprinklers: list[Sprinkler], graph: PipeGraph) -> Counter[Outlet]:
    counts = Counter[Outlet]()
    for sprinkler in sprinklers:
        counts[_outlet(sprinkler, graph)] += sprinkler.count
    return counts


def _at_most(counts: Counter[Outlet], together: int) -> list[Outlet]:
    outlets = []
    for outlet, count in counts.items():
        outlets += [outlet] * min(count, together)
    return outlets
