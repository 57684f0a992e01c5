"""The sprinklers as a hydraulic calculation sees them. On a typed run all are at its end, and so at one pressure."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import combinations
from math import comb, sqrt
from typing import NamedTuple

from resisize.dwelling.house.sprinklers import LEAST_SPRINKLER_PSI, Head
from resisize.dwelling.sizing.flow import Demand, RoomFlow, design_sprinklers, makers_flow_psi, sharing_makers_flow
from resisize.dwelling.house.pipe_graph import PipeLayout, Tap


class Outlet(NamedTuple):
    k_factor: float
    flow_gpm: float
    pressure_psi: float
    coverage_sqft: float | None
    tap: Tap

    @property
    def needs_psi(self) -> float:
        return max(self.pressure_psi, (self.flow_gpm / self.k_factor) ** 2, float(LEAST_SPRINKLER_PSI))


@dataclass(frozen=True)
class Compartment:
    rooms: list[RoomFlow]
    """One, or several that are open to one another."""
    outlets: list[Outlet]
    """Of like sprinklers, only as many as can flow together: more would repeat the same groups."""
    together: int
    repeats: bool = False
    """Whether the sprinkler of highest flow is drawn more often than the room has it."""

    @property
    def room(self) -> RoomFlow:
        """The room that it is named for."""
        return self.rooms[0]

    @property
    def heads(self) -> list[Head]:
        return [head for room in self.rooms for head in room.heads]

    @property
    def group_sizes(self) -> list[int]:
        """Each sprinkler flows alone and in every pair, and in every larger group that the maker sets."""
        return sorted({1, min(2, self.together), self.together})

    @property
    def group_count(self) -> int:
        return sum(comb(len(self.outlets), size) for size in self.group_sizes)

    def every_group(self) -> Iterator[tuple[int, ...]]:
        """The members of each group of those sizes."""
        for size in self.group_sizes:
            yield from combinations(range(len(self.outlets)), size)

    def worst_groups(self) -> Iterator["FlowGroup"]:
        """At one tap, with each sprinkler setting the pressure, the group that flows most."""
        outlets, needs = self.outlets, [outlet.needs_psi for outlet in self.outlets]
        by_k = sorted(range(len(outlets)), key=lambda at: -outlets[at].k_factor)
        for setter in map(outlets.index, dict.fromkeys(outlets)):
            others = [at for at in by_k if at != setter and needs[at] <= needs[setter]]
            yield self.at_one_tap([setter, *others[: self.together - 1]])

    def at_one_tap(self, members: Sequence[int]) -> "FlowGroup":
        """Return these sprinklers as they flow at one pressure: the highest that any of them needs."""
        outlets = [self.outlets[at] for at in members]
        pressure_psi = max(outlet.needs_psi for outlet in outlets)
        flow_gpm = sum(outlet.k_factor for outlet in outlets) * sqrt(pressure_psi)
        return FlowGroup(self, list(members), pressure_psi, flow_gpm, max(flow_gpm, self.least_gpm(members)))

    def least_gpm(self, members: Sequence[int]) -> float:
        """Return the least flow that the supply is charged for these sprinklers: each at the highest of their flows."""
        by_the_highest = len(members) * max(self.outlets[at].flow_gpm for at in members)
        return min(by_the_highest, float(self.room.flow_gpm))


class FlowGroup(NamedTuple):
    """Sprinklers of one room that flow together at one tap."""

    compartment: Compartment
    members: list[int]
    pressure_psi: float
    flow_gpm: float
    charged_gpm: float
    """The flow at which the supply, the service, the meter and the devices are read."""

    def alone(self) -> Compartment:
        """Return its room with these sprinklers only."""
        return replace(self.compartment, outlets=[self.compartment.outlets[at] for at in self.members])

    def asks_as_much_as(self, other: "FlowGroup") -> bool:
        """Return whether pipe and supply that serve this group are sure to serve the other."""
        flows_as_much = self.flow_gpm >= other.flow_gpm and self.charged_gpm >= other.charged_gpm
        return flows_as_much and self.pressure_psi >= other.pressure_psi


def deciding_groups(compartments: list[Compartment]) -> list[FlowGroup]:
    """Return the groups at one tap that could govern, on some pipe and supply."""
    groups: list[FlowGroup] = []
    for compartment in compartments:
        groups += compartment.worst_groups()
        if compartment.together > 1:
            groups += map(compartment.at_one_tap, combinations(range(len(compartment.outlets)), 2))
    groups.sort(key=lambda group: (group.pressure_psi, group.flow_gpm, group.charged_gpm), reverse=True)
    deciding: list[FlowGroup] = []
    for group in groups:
        if not any(kept.asks_as_much_as(group) for kept in deciding):
            deciding.append(group)
    return deciding


def _outlet(head: Head, layout: PipeLayout) -> Outlet:
    covered_sqft = float(head.covered_sqft or 0) or None
    return Outlet(head.orifice_k, float(head.flow_gpm), float(head.pressure_psi), covered_sqft, layout.tap_of(head))


def _by_the_code(rooms: list[RoomFlow], layout: PipeLayout) -> Compartment:
    heads = [head for room in rooms for head in room.heads]
    together, alike = design_sprinklers(heads), _alike(heads, layout)
    # P2904.5 and P2904.6 hold supply and pipe to the flow of P2904.4.2 by either method, and unlike sprinklers can
    # balance at less. A typed run does not say which is the nearer, so it carries that flow to its end.
    highest = max(heads, key=lambda head: head.flow_gpm)
    as_high = sum(head.count for head in heads if head.flow_gpm == highest.flow_gpm)
    if repeats := bool(layout.end) and as_high < together:
        alike[_outlet(highest, layout)] = together
    return Compartment(rooms, _at_most(alike, together), together, repeats)


def _by_the_maker(room: RoomFlow, makers_gpm: Decimal, layout: PipeLayout) -> Compartment:
    """The maker's flow has to come out of these sprinklers, even the smallest, which takes more pressure."""
    together, root_psi = sharing_makers_flow(room.heads, makers_gpm), sqrt(makers_flow_psi(room.heads, makers_gpm))
    outlets = _at_most(_alike(room.heads, layout), together)
    outlets = [it._replace(flow_gpm=max(it.flow_gpm, it.k_factor * root_psi)) for it in outlets]
    return Compartment([room], outlets, together)


def _alike(heads: list[Head], layout: PipeLayout) -> Counter[Outlet]:
    alike = Counter[Outlet]()
    for head in heads:
        alike[_outlet(head, layout)] += head.count
    return alike


def _at_most(alike: Counter[Outlet], together: int) -> list[Outlet]:
    return [outlet for outlet, count in alike.items() for _ in range(min(count, together))]


def compartments_of(demand: Demand, layout: PipeLayout) -> list[Compartment]:
    """Each set of open rooms that has sprinklers, and each room with a maker's flow, as the calculation sees it."""
    found = []
    for compartment in demand.compartments:
        rooms = [room for room in compartment if room.heads]
        found += [_by_the_maker(room, room.makers_gpm, layout) for room in rooms if room.makers_gpm]
        if len(rooms) > 1 or (rooms and not rooms[0].makers_gpm):
            found.append(_by_the_code(rooms, layout))
    return found
