"""Writes a home as a network document: service, meter and devices, then its pipe, with each sprinkler at its tap."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from resisize.core.figures import exact
from resisize.dwelling.document import Segment, Service, Supply
from resisize.dwelling.house.pipes import bore_of
from resisize.dwelling.house.water import valve_limit_psi
from resisize.dwelling.sizing.hydraulics.demand import HydraulicDemand
from resisize.dwelling.house.pipe_graph import INLET, Link, Tap
from resisize.dwelling.sizing.hydraulics.losses import SAME_GPM, LossPoints, as_device, tabled_points, typed_points
from resisize.dwelling.sizing.hydraulics.outlets import Compartment, Outlet, deciding_groups
from resisize.dwelling.sizing.tables.pressure import meter_loss
from resisize.network.document import Network

_LEAST_SETTING_PSI = 0.001
_LONGEST_ROOM_NAME = 50
_MOST_COVERAGE_SQFT = 1000


class HomeNetwork:
    """For a home that lacks no input. `solved_gpm` is what a first solution found each area to draw, in order."""

    def __init__(self, demand: HydraulicDemand, solved_gpm: Sequence[float] = ()) -> None:
        home, layout = demand.home, demand.layout
        self.demand, self._solved_gpm = demand, solved_gpm
        self._deciding = deciding_groups(demand.compartments) if layout.end else []
        self.places: list[str] = []
        """Each pipe's pointer in the home."""
        self.node_places: list[str] = [""]
        self.links: list[Link] = []
        """For each pipe, the link that it is. One of no length stands for the link whose bore it borrows."""
        self.rooms: dict[str, Compartment] = {}
        """By the id of each sprinkler's node."""
        self.inlet = source = "Main" if home.supply.source == "public" else "Pump"
        """The node where the service, the meter and the devices end."""
        # On drawn pipe the plumbing's flow moves with the fire, so the calculation must not add a profile's again.
        self.profile = demand.profile
        if not layout.end and demand.profile.domestic_flow_gpm:
            self.profile = demand.profile.model_copy(update={"domestic_flow_gpm": 0})
        self._nodes: list[dict[str, Any]] = [{"id": source}]
        self._pipes: list[dict[str, Any]] = []
        self._areas: dict[str, list[str]] = {}
        self._add_service_and_devices()
        self._add_layout()
        for name, compartment in zip(_names_of(demand.compartments), demand.compartments, strict=True):
            self._add_sprinklers(name, compartment)
        self.network = Network.parse(
            {
                "kind": "network",
                "standard": "nfpa13d",
                "project": home.project,
                "display_units": home.display_units,
                "source": source,
                "nodes": self._nodes,
                "pipes": self._pipes,
                "design_areas": [{"name": name, "nodes": nodes} for name, nodes in self._areas.items()] or None,
                "supply": _as_supply(home.supply),
                "duration_min": demand.balanced.duration_min,
                "domestic_node": layout.end.point if layout.end else None,
            }
        )

    def _add_node(self, node: dict[str, Any], place: str) -> None:
        self._nodes.append(node)
        self.node_places.append(place)

    def _add_pipe(self, start: str, end: str, place: str, link: Link, pipe: dict[str, Any]) -> None:
        self._pipes.append({"from": start, "to": end, **pipe})
        self.places.append(place)
        self.links.append(link)

    def _extend_inlet(self, name: str, place: str, pipe: dict[str, Any]) -> None:
        first = self.demand.layout.links[0]
        self._add_node({"id": name}, place)
        self._add_pipe(self.inlet, name, place, first, _no_length_of(first.segment) | pipe)
        self.inlet = name

    def _add_service_and_devices(self) -> None:
        demand, home, budget = self.demand, self.demand.home, self.demand.budget
        if service := demand.calculated_service:
            self._extend_inlet("Service", "/service", _as_pipe(service))
        # The other dwelling's share leaves ahead of the losses below, since they borrow the first segment's bore,
        # where it would count against a velocity limit.
        if demand.ahead_gpm:
            self._nodes[-1]["fixed_flow_gpm"] = float(demand.ahead_gpm)
        if home.service and not service:
            points = tabled_points(lambda flow: demand.service_at(flow).value, demand)
            source = "its own bore" if demand.bare_service else f"Table {budget.service.table}"
            self._add_loss("Service", "/service", f"Service, {source}", points)
        if home.meter and home.meter.loss_psi:
            self._add_loss("Meter", "/meter", "Meter, actual loss", typed_points(home.meter, demand))
        elif home.meter:
            points = tabled_points(lambda flow: meter_loss(home, demand.at_flow(flow)).value, demand)
            self._add_loss("Meter", "/meter", f"Meter, Table {budget.meter.table}", points)
        if (limit := valve_limit_psi(home)) is not None:
            setting = {"device": "Reducing valve", "prv_setting_psi": max(float(limit), _LEAST_SETTING_PSI)}
            self._extend_inlet("Valve", "", setting)
        for index, device in enumerate(home.devices):
            if device.counts and device.loss_psi:
                self._add_loss(f"Device {index + 1}", f"/devices/{index}", device.name, typed_points(device, demand))

    def _add_loss(self, node: str, place: str, name: str, points: LossPoints) -> None:
        self._extend_inlet(node, place, as_device(name, points, self.demand))

    def _add_make_up(self, flow_gpm: float) -> list[str]:
        """Draw this much more through the supply and the devices only. Return the node that does, if one is needed."""
        if flow_gpm <= SAME_GPM:
            return []
        name, first = f"Make-up for area {len(self._areas) + 1}", self.demand.layout.links[0]
        self._add_node({"id": name, "fixed_flow_gpm": round(flow_gpm, 4)}, "")
        self._add_pipe(self.inlet, name, "", first, _no_length_of(first.segment))
        return [name]

    def _add_layout(self) -> None:
        layout = self.demand.layout
        places = {end: link.place for link in reversed(layout.links) for end in (link.start, link.end)}
        for point, elevation_ft in layout.elevations_ft.items():
            self._add_node({"id": point, "elevation_ft": elevation_ft}, places[point])
        for link in layout.links:
            start = self.inlet if link.start == INLET else link.start
            self._add_pipe(start, link.end, link.place, link, _as_pipe(link.segment))
        if layout.end:
            # The calculation adds a profile's domestic flow by itself.
            self._add_plumbing(
                "Plumbing", layout.end, self.demand.listed.domestic_gpm - exact(self.profile.domestic_flow_gpm)
            )

    def _add_at(self, tap: Tap, node: dict[str, Any], place: str, fitting: str | None = None) -> None:
        feed = self.demand.layout.links[tap.feed]
        self._add_node(node, place)
        fittings = {"fittings": {fitting: 1}} if fitting else {}
        self._add_pipe(tap.point, node["id"], place, feed, _no_length_of(feed.segment) | fittings)

    def _add_plumbing(self, name: str, tap: Tap, flow_gpm: Decimal) -> None:
        if flow_gpm:
            elevation_ft = self.demand.layout.elevations_ft[tap.point]
            self._add_at(tap, {"id": name, "elevation_ft": elevation_ft, "fixed_flow_gpm": float(flow_gpm)}, "")

    def _add_sprinklers(self, name: str, compartment: Compartment) -> None:
        at_one_tap = bool(self.demand.layout.end)
        ids = [self._add_sprinkler(it, compartment, name if at_one_tap else None) for it in compartment.outlets]
        if at_one_tap:
            # A compartment gets its singles and pairs by itself. Other areas have to be named.
            for group in compartment.worst_groups():
                if len(group.members) > 2:
                    area = f"{name}: {ids[group.members[0]]} and {len(group.members) - 1} more"
                    self._areas[area] = [ids[at] for at in sorted(group.members)]
            for group in self._deciding:
                if group.compartment is compartment and group.charged_gpm - group.flow_gpm > SAME_GPM:
                    make_up = self._add_make_up(group.charged_gpm - group.flow_gpm)
                    self._areas[f"{name}: {make_up[0]}"] = [ids[at] for at in sorted(group.members)] + make_up
            return
        taps, domestic_gpm = [outlet.tap for outlet in compartment.outlets], self.demand.listed.domestic_gpm
        for node_id, tap in zip(ids, taps, strict=True):
            self._add_plumbing(f"Plumbing at {node_id}", tap, domestic_gpm)
        for members in compartment.every_group():
            area = f"{name}: {' + '.join(str(taps[at].sprinkler_id) for at in members)}"
            nodes, least_gpm = [ids[at] for at in members], compartment.least_gpm(members)
            if not domestic_gpm:
                self._add_area(area, nodes, least_gpm)
                continue
            # Nothing says which of them the plumbing draws beside, and the farthest need not be the worst.
            for at in members:
                beside = f"{area}, with plumbing at {taps[at].sprinkler_id}" if len(members) > 1 else area
                self._add_area(beside, [*nodes, f"Plumbing at {ids[at]}"], least_gpm + float(domestic_gpm))

    def _add_area(self, name: str, nodes: list[str], least_gpm: float) -> None:
        """Add an area of drawn pipe, which is charged for no less than this flow."""
        if name[190:]:
            name = f"{name[:190]} ({len(self._areas)})"
        if self._solved_gpm:
            short_gpm = least_gpm + float(self.demand.ahead_gpm) - self._solved_gpm[len(self._areas)]
            nodes = nodes + self._add_make_up(short_gpm)
        self._areas[name] = nodes

    def _add_sprinkler(self, outlet: Outlet, compartment: Compartment, label: str | None) -> str:
        tap = outlet.tap
        node_id = f"Sprinkler {tap.sprinkler_id}" if tap.sprinkler_id else f"S{len(self.rooms) + 1}"
        while node_id in self.rooms:
            node_id += "*"  # It is there again for the maker's flow of its own room.
        self.rooms[node_id] = compartment
        node = {
            "id": node_id,
            "elevation_ft": tap.elevation_ft,
            "k_factor": outlet.k_factor,
            "min_flow_gpm": outlet.flow_gpm,
            "min_pressure_psi": outlet.pressure_psi,
            # The least flow already holds the density, also of a coverage too large for a node.
            "coverage_sqft": outlet.coverage_sqft and min(outlet.coverage_sqft, _MOST_COVERAGE_SQFT),
            "compartment": label,
        }
        self._add_at(tap, node, compartment.room.pointer, tap.fitting)
        return node_id


def _names_of(compartments: list[Compartment]) -> list[str]:
    """A name for each that no other has."""
    names: dict[str, None] = {}
    for number, compartment in enumerate(compartments, 1):
        name = compartment.room.room.name[:_LONGEST_ROOM_NAME].strip()
        while name in names:
            name = f"{name[:_LONGEST_ROOM_NAME].strip()} ({number})"
            number += len(compartments)
        names[name] = None
    return list(names)


def _as_supply(supply: Supply) -> dict[str, Any]:
    """Return the supply as it was tested. A booster earns nothing more below its stated flow, so its curve is level."""
    given: dict[str, Any] = {
        "static_psi": supply.psi,
        "residual_psi": supply.residual_psi,
        "flow_gpm": supply.flow_gpm,
        "measured": supply.measured,
    }
    if booster := supply.booster:
        flows_gpm = (0, float(exact(booster.flow_gpm or 0) + 2 * SAME_GPM))
        given["pump_curve"] = [{"flow_gpm": flow, "pressure_psi": booster.pressure_psi} for flow in flows_gpm]
    return given


def _as_pipe(pipe: Segment | Service) -> dict[str, Any]:
    return {
        **_no_length_of(pipe),
        "length_ft": pipe.length_ft,
        "fittings": dict(pipe.fittings.counts()) if pipe.fittings and pipe.fittings.counts() else None,
        "equivalent_length_ft": pipe.equivalent_length_ft or 0,
    }


def _no_length_of(pipe: Segment | Service) -> dict[str, Any]:
    bore = bore_of(pipe) if pipe.inside_diameter_in else None
    return {"material": pipe.material, "size_in": pipe.size_in, "inside_diameter_in": bore, "length_ft": 0}
