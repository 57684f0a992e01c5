"""Write a house as a network document: service, meter and devices, then its pipe, with each sprinkler at its tap."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from resisize.core.figures import exact
from resisize.dwelling.document import Service, Supply
from resisize.dwelling.house.pipe_graph import INLET, Tap
from resisize.dwelling.house.pipes import Pipe, bore_of, fitting_counts
from resisize.dwelling.sizing.hydraulics.demand import HydraulicDemand
from resisize.dwelling.sizing.hydraulics.losses import SAME_GPM, LossPoints, as_device, tabled_points, typed_points
from resisize.dwelling.sizing.hydraulics.outlets import Outlet, OutletSet, deciding_groups
from resisize.dwelling.sizing.tables.pressure import meter_loss
from resisize.network.document import Network

_LEAST_SETTING_PSI = 0.001
_LONGEST_ROOM_NAME = 50
_LONGEST_AREA_NAME = 190
_MOST_COVERAGE_SQFT = 1000


class HomeNetwork:
    """Build the network of a house that lacks no input, and remember which part of the house each piece of it is.

    `solved_gpm` is what a first solution found each area to draw, in order.
    """

    def __init__(self, demand: HydraulicDemand, solved_gpm: Sequence[float] = ()) -> None:
        house = demand.house
        source = "Pump" if house.water.is_private else "Main"
        self.demand = demand
        self.profile = house.profile
        """The amendments that the calculation is to apply by itself."""
        self.inlet = source
        """The node where the service, the meter and the devices end."""
        self.node_pointers = [""]
        self.pipe_pointers: list[str] = []
        """Where in the house's document each node and each pipe comes from."""
        self.house_pipes: list[Pipe] = []
        """For each pipe, the house's pipe that it is. One of no length stands for the pipe whose bore it borrows."""
        self.outlet_sets: dict[str, OutletSet] = {}
        """By the id of each sprinkler's node."""
        self._graph = house.graph
        self._solved_gpm = solved_gpm
        self._nodes: list[dict[str, Any]] = [{"id": source}]
        self._pipes: list[dict[str, Any]] = []
        self._areas: dict[str, list[str]] = {}

        self._add_service_and_devices()
        self._add_graph()
        domestic_node = None
        if self._graph.only_tap:
            domestic_node = self._graph.only_tap.point
            self._add_sprinklers_at_one_tap(self._graph.only_tap)
        else:
            self._add_sprinklers_at_their_taps()
        self.network = Network.parse(
            {
                "kind": "network",
                "standard": "nfpa13d",
                "project": house.project,
                "display_units": house.display_units,
                "source": source,
                "nodes": self._nodes,
                "pipes": self._pipes,
                "design_areas": [{"name": name, "nodes": nodes} for name, nodes in self._areas.items()] or None,
                "supply": _as_supply(house.water.supply),
                "duration_min": demand.balanced.duration_min,
                "domestic_node": domestic_node,
            }
        )

    def _add_node(self, node: dict[str, Any], pointer: str) -> None:
        self._nodes.append(node)
        self.node_pointers.append(pointer)

    def _add_pipe(self, start: str, end: str, pointer: str, house_pipe: Pipe, fields: dict[str, Any]) -> None:
        """Add a pipe that has the bore of `house_pipe` and no length, unless `fields` say otherwise."""
        self._pipes.append({"from": start, "to": end, **_no_length_of(house_pipe), **fields})
        self.pipe_pointers.append(pointer)
        self.house_pipes.append(house_pipe)

    def _extend_inlet(self, node_id: str, pointer: str, fields: dict[str, Any]) -> None:
        self._add_node({"id": node_id}, pointer)
        self._add_pipe(self.inlet, node_id, pointer, self._graph.pipes[0], fields)
        self.inlet = node_id

    def _add_loss(self, node_id: str, pointer: str, name: str, points: LossPoints) -> None:
        self._extend_inlet(node_id, pointer, as_device(name, points, self.demand))

    def _add_service_and_devices(self) -> None:
        demand, house = self.demand, self.demand.house
        water = house.water
        if water.calculated_service:
            self._extend_inlet("Service", "/service", _as_pipe(water.calculated_service))
        # The other dwelling's share leaves ahead of the losses below, since they borrow the first pipe's bore, where
        # it would count against a velocity limit.
        if demand.ahead_gpm:
            self._nodes[-1]["fixed_flow_gpm"] = float(demand.ahead_gpm)
        if water.service and not water.calculated_service:
            points = tabled_points(lambda flow_gpm: demand.service_at(flow_gpm).value, demand)
            source = "its own bore" if demand.bare_service else f"Table {demand.budget.service.table}"
            self._add_loss("Service", "/service", f"Service, {source}", points)
        if water.meter and water.meter.loss_psi:
            self._add_loss("Meter", "/meter", "Meter, actual loss", typed_points(water.meter, demand))
        elif water.meter:
            points = tabled_points(lambda flow_gpm: meter_loss(house, flow_gpm).value, demand)
            self._add_loss("Meter", "/meter", f"Meter, Table {demand.budget.meter.table}", points)
        limit_psi = water.valve_limit_psi()
        if limit_psi is not None:
            setting_psi = max(float(limit_psi), _LEAST_SETTING_PSI)
            self._extend_inlet("Valve", "", {"device": "Reducing valve", "prv_setting_psi": setting_psi})
        for index, device in enumerate(water.devices):
            if device.counts and device.loss_psi:
                self._add_loss(f"Device {index + 1}", f"/devices/{index}", device.name, typed_points(device, demand))

    def _add_graph(self) -> None:
        first_pipe_at: dict[str, Pipe] = {}
        for pipe in self._graph.pipes:
            first_pipe_at.setdefault(pipe.start, pipe)
            first_pipe_at.setdefault(pipe.end, pipe)
        for point, elevation_ft in self._graph.elevations_ft.items():
            self._add_node({"id": point, "elevation_ft": elevation_ft}, first_pipe_at[point].pointer)
        for pipe in self._graph.pipes:
            start = self.inlet if pipe.start == INLET else pipe.start
            self._add_pipe(start, pipe.end, pipe.pointer, pipe, _as_pipe(pipe))

    def _add_sprinklers_at_one_tap(self, tap: Tap) -> None:
        """Add the sprinklers by compartment, which gets them their singles and pairs. Name each other area."""
        # The calculation adds a profile's domestic flow by itself.
        self._add_plumbing("Plumbing", tap, self.demand.listed.domestic_gpm - exact(self.profile.domestic_flow_gpm))
        deciding = deciding_groups(self.demand.outlet_sets)
        for name, outlet_set in _named(self.demand.outlet_sets).items():
            ids = [self._add_sprinkler(outlet, outlet_set, name) for outlet in outlet_set.outlets]
            for group in outlet_set.worst_groups():
                if len(group.members) > 2:
                    area = f"{name}: {ids[group.members[0]]} and {len(group.members) - 1} more"
                    self._areas[area] = [ids[index] for index in sorted(group.members)]
            for group in deciding:
                short_gpm = group.charged_gpm - group.flow_gpm
                if group.outlet_set is outlet_set and short_gpm > SAME_GPM:
                    make_up = self._add_make_up(short_gpm)
                    self._areas[f"{name}: {make_up}"] = [*(ids[index] for index in sorted(group.members)), make_up]

    def _add_sprinklers_at_their_taps(self) -> None:
        """Add the sprinklers, and an area for every group of them."""
        domestic_gpm = self.demand.listed.domestic_gpm
        # The plumbing's flow moves with the fire, so the calculation must not add a profile's again.
        if self.profile.domestic_flow_gpm:
            self.profile = self.profile.model_copy(update={"domestic_flow_gpm": 0})
        for name, outlet_set in _named(self.demand.outlet_sets).items():
            ids = [self._add_sprinkler(outlet, outlet_set, None) for outlet in outlet_set.outlets]
            tags = [str(outlet.tap.sprinkler_id) for outlet in outlet_set.outlets]
            for node_id, outlet in zip(ids, outlet_set.outlets, strict=True):
                self._add_plumbing(f"Plumbing at {node_id}", outlet.tap, domestic_gpm)
            for members in outlet_set.every_group():
                area = f"{name}: {' + '.join(tags[index] for index in members)}"
                nodes = [ids[index] for index in members]
                least_gpm = outlet_set.least_gpm(members)
                if not domestic_gpm:
                    self._add_area(area, nodes, least_gpm)
                    continue
                # Nothing says which of them the plumbing draws beside, and the farthest need not be the worst.
                for index in members:
                    beside = f"{area}, with plumbing at {tags[index]}" if len(members) > 1 else area
                    self._add_area(beside, [*nodes, f"Plumbing at {ids[index]}"], least_gpm + float(domestic_gpm))

    def _add_area(self, name: str, nodes: list[str], least_gpm: float) -> None:
        """Add an area that is charged for no less than this flow, once a first solution has shown what it draws."""
        if len(name) > _LONGEST_AREA_NAME:
            name = f"{name[:_LONGEST_AREA_NAME]} ({len(self._areas)})"
        if self._solved_gpm:
            short_gpm = least_gpm + float(self.demand.ahead_gpm) - self._solved_gpm[len(self._areas)]
            if short_gpm > SAME_GPM:
                nodes = [*nodes, self._add_make_up(short_gpm)]
        self._areas[name] = nodes

    def _add_make_up(self, flow_gpm: float) -> str:
        """Add a node that draws this much more through the supply and the devices only, and return its id."""
        node_id = f"Make-up for area {len(self._areas) + 1}"
        self._add_node({"id": node_id, "fixed_flow_gpm": round(flow_gpm, 4)}, "")
        self._add_pipe(self.inlet, node_id, "", self._graph.pipes[0], {})
        return node_id

    def _add_plumbing(self, node_id: str, tap: Tap, flow_gpm: Decimal) -> None:
        if not flow_gpm:
            return
        elevation_ft = self._graph.elevations_ft[tap.point]
        self._add_node({"id": node_id, "elevation_ft": elevation_ft, "fixed_flow_gpm": float(flow_gpm)}, "")
        self._add_pipe(tap.point, node_id, "", self._graph.pipes[tap.feed], {})

    def _add_sprinkler(self, outlet: Outlet, outlet_set: OutletSet, compartment: str | None) -> str:
        """Add a sprinkler's node and the fitting that feeds it, and return the node's id."""
        tap = outlet.tap
        node_id = f"Sprinkler {tap.sprinkler_id}" if tap.sprinkler_id else f"S{len(self.outlet_sets) + 1}"
        while node_id in self.outlet_sets:
            node_id += "*"  # It is there again for the maker's flow of its own room.
        self.outlet_sets[node_id] = outlet_set
        node = {
            "id": node_id,
            "elevation_ft": tap.elevation_ft,
            "k_factor": outlet.k_factor,
            "min_flow_gpm": outlet.flow_gpm,
            "min_pressure_psi": outlet.pressure_psi,
            "compartment": compartment,
        }
        if outlet.coverage_sqft:
            # The least flow already holds the density, also of a coverage too large for a node.
            node["coverage_sqft"] = min(outlet.coverage_sqft, _MOST_COVERAGE_SQFT)
        self._add_node(node, outlet_set.room.pointer)
        fields = {"fittings": {tap.fitting: 1}} if tap.fitting else {}
        self._add_pipe(tap.point, node_id, outlet_set.room.pointer, self._graph.pipes[tap.feed], fields)
        return node_id


def _named(outlet_sets: list[OutletSet]) -> dict[str, OutletSet]:
    """Return each set by a name that no other has: its room's, numbered if need be."""
    named: dict[str, OutletSet] = {}
    for number, outlet_set in enumerate(outlet_sets, 1):
        name = outlet_set.room.name[:_LONGEST_ROOM_NAME].strip()
        while name in named:
            name = f"{name[:_LONGEST_ROOM_NAME].strip()} ({number})"
            number += len(outlet_sets)
        named[name] = outlet_set
    return named


def _as_supply(supply: Supply) -> dict[str, Any]:
    """Return the supply as it was tested. A booster earns nothing more below its stated flow, so its curve is level."""
    fields: dict[str, Any] = {
        "static_psi": supply.psi,
        "residual_psi": supply.residual_psi,
        "flow_gpm": supply.flow_gpm,
        "measured": supply.measured,
    }
    booster = supply.booster
    if booster:
        flows_gpm = (0, float(exact(booster.flow_gpm or 0) + 2 * SAME_GPM))
        fields["pump_curve"] = [{"flow_gpm": flow, "pressure_psi": booster.pressure_psi} for flow in flows_gpm]
    return fields


def _as_pipe(pipe: Pipe | Service) -> dict[str, Any]:
    return {
        **_no_length_of(pipe),
        "length_ft": pipe.length_ft,
        "fittings": fitting_counts(pipe) or None,
        "equivalent_length_ft": pipe.equivalent_length_ft or 0,
    }


def _no_length_of(pipe: Pipe | Service) -> dict[str, Any]:
    bore_in = bore_of(pipe) if pipe.inside_diameter_in else None
    return {"material": pipe.material, "size_in": pipe.size_in, "inside_diameter_in": bore_in, "length_ft": 0}
