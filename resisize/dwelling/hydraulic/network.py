"""Writes a home as a network document: service, meter and devices, then its pipe, with each sprinkler at its tap."""

from decimal import Decimal
from typing import Any

from resisize.core.figures import exact, figure
from resisize.dwelling.document import Segment, Service
from resisize.dwelling.hydraulic.demand import HydraulicDemand
from resisize.dwelling.hydraulic.layout import INLET, Link, Tap
from resisize.dwelling.hydraulic.outlets import Compartment, Outlet
from resisize.dwelling.prescriptive.tables import Reading
from resisize.dwelling.run import bore_of
from resisize.dwelling.supply import valve_limit_psi
from resisize.network.document import Network

_LEAST_SETTING_PSI = 0.001
_LONGEST_ROOM_NAME = 50
_MOST_COVERAGE_SQFT = 1000


class HomeNetwork:
    """For a home that lacks no input."""

    def __init__(self, demand: HydraulicDemand) -> None:
        home, layout = demand.home, demand.layout
        self.demand = demand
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
                "supply": {"static_psi": float(demand.budget.supply_psi), "measured": home.supply.measured},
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
        # The fixed losses below are those at the whole flow. The other dwelling's share leaves ahead of them, since
        # they borrow the first segment's bore, where it would count against a velocity limit.
        if shared := demand.balanced.service_gpm - demand.balanced.flow_gpm:
            self._nodes[-1]["fixed_flow_gpm"] = float(shared)
        if home.service and not service:
            self._tabled_loss("Service", "/service", demand.service)
        if home.meter:
            self._tabled_loss("Meter", "/meter", budget.meter)
        if (limit := valve_limit_psi(home)) is not None:
            setting = {"device": "Reducing valve", "prv_setting_psi": max(float(limit), _LEAST_SETTING_PSI)}
            self._extend_inlet("Valve", "", setting)
        for index, device in enumerate(home.devices):
            if device.counts:
                self._fixed_loss(f"Device {index + 1}", f"/devices/{index}", device.name, device.loss_psi)

    def _tabled_loss(self, name: str, place: str, reading: Reading) -> None:
        assert reading.value is not None, "a home without this loss lacks it"
        source = f"Table {reading.table}" if reading.table else "actual loss"
        device = f"{name}, {source} at {figure(self.demand.balanced.service_gpm)} gpm"
        self._fixed_loss(name, place, device, reading.value)

    def _fixed_loss(self, name: str, place: str, device: str, loss_psi: float | Decimal) -> None:
        # A network refuses a device that has no loss.
        self._extend_inlet(name, place, {"device": device, "loss_psi": float(loss_psi)} if loss_psi else {})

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
            # A compartment gets its singles and pairs by itself. Larger groups have to be named.
            for group in compartment.worst_groups():
                if len(members := group.members) > 2:
                    area = f"{name}: {ids[members[0]]} and {len(members) - 1} more"
                    self._areas[area] = [ids[at] for at in sorted(members)]
            return
        taps, domestic_gpm = [outlet.tap for outlet in compartment.outlets], self.demand.listed.domestic_gpm
        for node_id, tap in zip(ids, taps, strict=True):
            self._add_plumbing(f"Plumbing at {node_id}", tap, domestic_gpm)
        for group_members in compartment.every_group():
            farthest = max(group_members, key=lambda at: taps[at].run_ft)
            plumbing = [f"Plumbing at {ids[farthest]}"] if domestic_gpm else []
            area = f"{name}: {' + '.join(str(taps[at].sprinkler_id) for at in group_members)}"
            self._areas[area[:190] + (f" ({len(self._areas)})" if area[190:] else "")] = [
                ids[at] for at in group_members
            ] + plumbing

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
