"""The sprinklers as a hydraulic calculation sees them: all at the end of the run, and so all at one pressure."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import sqrt
from typing import NamedTuple

from resisize.dwelling.flow import (
    LEAST_SPRINKLER_PSI,
    PLANNING_DENSITY_GPM_SQFT,
    Demand,
    Head,
    RoomFlow,
    area_sqft,
    design_sprinklers,
)


class Outlet(NamedTuple):
    k_factor: float
    flow_gpm: float
    pressure_psi: float
    coverage_sqft: float | None

    @property
    def needs_psi(self) -> float:
        return max(self.pressure_psi, (self.flow_gpm / self.k_factor) ** 2, float(LEAST_SPRINKLER_PSI))


@dataclass(frozen=True)
class Compartment:
    room: RoomFlow
    outlets: list[Outlet]
    """Of like sprinklers, only as many as can flow together: more would repeat the same groups."""
    together: int
    repeats: bool = False
    """Whether the sprinkler of highest flow is drawn more often than the room has it."""

    def worst_groups(self) -> Iterator["FlowGroup"]:
        """With each sprinkler setting the pressure, the group that flows most. Every other group asks less."""
        outlets, needs = self.outlets, [outlet.needs_psi for outlet in self.outlets]
        by_k = sorted(range(len(outlets)), key=lambda at: -outlets[at].k_factor)
        for setter in map(outlets.index, dict.fromkeys(outlets)):
            others = [at for at in by_k if at != setter and needs[at] <= needs[setter]]
            members = [setter, *others[: self.together - 1]]
            flow_gpm = sum(outlets[at].k_factor for at in members) * sqrt(needs[setter])
            yield FlowGroup(self, members, needs[setter], flow_gpm)


class FlowGroup(NamedTuple):
    """Sprinklers of one room that flow together. The first sets the pressure."""

    compartment: Compartment
    members: list[int]
    pressure_psi: float
    flow_gpm: float

    def alone(self) -> Compartment:
        """Its room with these sprinklers only."""
        return replace(self.compartment, outlets=[self.compartment.outlets[at] for at in self.members])


def k_factor_of(head: Head) -> float:
    """The sprinkler's K-factor, or the one that its flow and pressure imply."""
    return head.k_factor or float(head.flow_gpm) / sqrt(head.pressure_psi)


def _outlet(head: Head) -> Outlet:
    covered = area_sqft(*head.coverage_ft) if head.coverage_ft else 0
    flow = max(head.flow_gpm, PLANNING_DENSITY_GPM_SQFT * covered)
    return Outlet(k_factor_of(head), float(flow), float(head.pressure_psi), float(covered) or None)


def _compartment(room: RoomFlow) -> Compartment:
    together, makers_flow = design_sprinklers(room.heads), room.room.design_flow_gpm
    if makers_flow:
        at_listed_flow = int(room.flow_gpm // max(head.flow_gpm for head in room.heads))
        together = max(together, min(at_listed_flow, room.room.sprinkler_count))
    alike = Counter[Outlet]()
    for head in room.heads:
        alike[_outlet(head)] += head.count
    # 2904.5 and 2904.6 hold supply and pipe to the flow of 2904.4.2 by either method, and unlike sprinklers can
    # balance at less.
    highest = max(room.heads, key=lambda head: head.flow_gpm)
    as_high = sum(head.count for head in room.heads if head.flow_gpm == highest.flow_gpm)
    if repeats := not makers_flow and as_high < together:
        alike[_outlet(highest)] = together
    outlets = [outlet for outlet, count in alike.items() for _ in range(min(count, together))]
    if makers_flow:
        # The maker's flow has to come out of these sprinklers, even the smallest, which takes more pressure.
        root_psi = makers_flow / sum(sorted(outlet.k_factor for outlet in outlets)[:together])
        outlets = [it._replace(flow_gpm=max(it.flow_gpm, it.k_factor * root_psi)) for it in outlets]
    return Compartment(room, outlets, together, repeats)


def compartments_of(demand: Demand) -> list[Compartment]:
    """Each room that has sprinklers, as the calculation sees it."""
    return [_compartment(room) for room in demand.rooms if room.heads]
