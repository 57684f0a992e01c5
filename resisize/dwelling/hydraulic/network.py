"""Writes a home as a network document: service, meter, devices, the run, and every room's sprinklers at its end."""

from decimal import Decimal
from typing import Any

from resisize.core.figures import exact, figure
from resisize.dwelling.document import Segment, Service
from resisize.dwelling.hydraulic.demand import HydraulicDemand
from resisize.dwelling.hydraulic.outlets import Compartment
from resisize.dwelling.prescriptive.tables import Reading
from resisize.dwelling.run import bore_of
from resisize.dwelling.supply import valve_limit_psi
from resisize.network.document import Network

VALVE = "/valve"
"""Stands in `places` for the setting of whichever reducing valve is lowest."""
PLUMBING = "/code_edition"
_LEAST_SETTING_PSI = 0.001
_LONGEST_ROOM_NAME = 50
_MOST_COVERAGE_SQFT = 1000


class HomeNetwork:
    """For a home that lacks no input. Pipe `n` feeds node `n + 1`, and `places[n]` is its pointer in the home."""

    def __init__(self, demand: HydraulicDemand) -> None:
        home = demand.home
        assert home.piping.run, "a home without a run lacks it"
        self.demand, self.run = demand, home.piping.run
        self.places: list[str] = []
        self.rooms: dict[str, Compartment] = {}
        """By the id of each sprinkler's node."""
        self._end = source = "Main" if home.supply.source == "public" else "Pump"
        self._nodes: list[dict[str, Any]] = [{"id": source}]
        self._pipes: list[dict[str, Any]] = []
        self._areas: dict[str, list[str]] = {}
        self._add_service_and_devices()
        for index, segment in enumerate(self.run):
            self._extend(f"Run {index + 1}", f"/piping/run/{index}", _as_pipe(segment))
        # The calculation adds a profile's domestic flow by itself.
        if by_code := demand.balanced.domestic_gpm - exact(demand.profile.domestic_flow_gpm):
            self._add({"id": "Plumbing", "fixed_flow_gpm": float(by_code)}, PLUMBING, _no_length_of(self.run[-1]))
        taken: set[str] = set()
        for number, compartment in enumerate(demand.compartments, 1):
            name = compartment.room.room.name[:_LONGEST_ROOM_NAME].strip()
            while name in taken:
                name = f"{name[:_LONGEST_ROOM_NAME].strip()} ({number})"
                number += len(demand.compartments)
            taken.add(name)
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
                "domestic_node": self._end,
            }
        )

    def _add(self, node: dict[str, Any], place: str, pipe: dict[str, Any]) -> None:
        self._nodes.append(node)
        self._pipes.append({"from": self._end, "to": node["id"], **pipe})
        self.places.append(place)

    def _extend(self, name: str, place: str, pipe: dict[str, Any]) -> None:
        self._add({"id": name}, place, pipe)
        self._end = name

    def _add_service_and_devices(self) -> None:
        demand, home, budget = self.demand, self.demand.home, self.demand.budget
        if service := demand.calculated_service:
            self._extend("Service", "/service", _as_pipe(service))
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
            self._extend("Valve", VALVE, {**_no_length_of(self.run[0]), **setting})
        for index, device in enumerate(home.devices):
            if device.counts:
                self._fixed_loss(f"Device {index + 1}", f"/devices/{index}", device.name, device.loss_psi)

    def _tabled_loss(self, name: str, place: str, reading: Reading) -> None:
        assert reading.value is not None, "a home without this loss lacks it"
        source = f"Table {reading.table}" if reading.table else "its own loss"
        self._fixed_loss(
            name, place, f"{name}, {source} at {figure(self.demand.balanced.service_gpm)} gpm", reading.value
        )

    def _fixed_loss(self, name: str, place: str, device: str, loss_psi: float | Decimal) -> None:
        # A network refuses a device that has no loss.
        loss = {"device": device, "loss_psi": float(loss_psi)} if loss_psi else {}
        self._extend(name, place, {**_no_length_of(self.run[0]), **loss})

    def _add_sprinklers(self, name: str, compartment: Compartment) -> None:
        ids = [f"S{len(self.rooms) + number}" for number, _ in enumerate(compartment.outlets, 1)]
        for node_id, outlet in zip(ids, compartment.outlets, strict=True):
            self.rooms[node_id] = compartment
            node = {
                "id": node_id,
                "elevation_ft": max(self.demand.home.highest_ft, 0),
                "k_factor": outlet.k_factor,
                "min_flow_gpm": outlet.flow_gpm,
                "min_pressure_psi": outlet.pressure_psi,
                # The least flow already holds the density, also of a coverage too large for a node.
                "coverage_sqft": outlet.coverage_sqft and min(outlet.coverage_sqft, _MOST_COVERAGE_SQFT),
                "compartment": name,
            }
            self._add(node, compartment.room.pointer, _no_length_of(self.run[-1]))
        # A compartment gets its singles and pairs by itself. Larger groups have to be named.
        for group in compartment.worst_groups():
            if len(members := group.members) > 2:
                area = f"{name}: {ids[members[0]]} and {len(members) - 1} more"
                self._areas[area] = [ids[at] for at in sorted(members)]


def _as_pipe(pipe: Segment | Service) -> dict[str, Any]:
    return {
        **_no_length_of(pipe),
        "length_ft": pipe.length_ft,
        "fittings": pipe.fittings if pipe.fittings and pipe.fittings.counts() else None,
        "equivalent_length_ft": pipe.equivalent_length_ft or 0,
    }


def _no_length_of(pipe: Segment | Service) -> dict[str, Any]:
    bore = bore_of(pipe) if pipe.inside_diameter_in else None
    return {"material": pipe.material, "size_in": pipe.size_in, "inside_diameter_in": bore, "length_ft": 0}
