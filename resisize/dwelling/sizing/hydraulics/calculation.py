"""Solves a home's network, and reads the answer in the home's own terms."""

from collections.abc import Iterator
from decimal import Decimal

from resisize.core.errors import InputError
from resisize.core.figures import figure, psi
from resisize.core.pipe import WATER_PSI_PER_FT, pipe_name, velocity_fps
from resisize.core.result import Check, Finding, error
from resisize.dwelling.house.pipes import friction_psi_per_ft, is_undersized
from resisize.dwelling.house.water import booster_psi, pressure_pointer, valve_reduction_psi
from resisize.dwelling.result.models import Missing, Pressure, Spare
from resisize.dwelling.sizing.hydraulics.demand import HydraulicDemand, rounded_up_gpm
from resisize.dwelling.sizing.hydraulics.losses import SAME_GPM
from resisize.dwelling.sizing.hydraulics.missing import missing_inputs
from resisize.dwelling.sizing.hydraulics.network import HomeNetwork
from resisize.network.method import size_network
from resisize.network.result import NetworkResult, PipeFlow

RUN = "/piping/"
# Beside a supply that is too weak, these only say so again.
_FROM_A_WEAK_SUPPLY = ("under_7_psi", "sprinkler_starved", "below_atmospheric")
TOO_LITTLE_PRESSURE = ("supply_too_weak", "margin_too_small", "reducing_valve_too_low")
# The home's own rules judge the duration, the rooms that flow, the supply and its booster, how far the tables of
# losses reach, and the pressure with nothing flowing.
_JUDGED_BY_THE_HOME = (
    "design_criteria",
    "remote_area",
    "supply_tested",
    "pump_suction",
    "device_curves",
    "rated_pressures",
)
_SAME_PSI = 0.001


class HydraulicCalculation:
    def __init__(self, model: HomeNetwork, result: NetworkResult) -> None:
        self.demand, self.model, self.result = model.demand, model, result
        supply = result.supply
        assert supply and supply.margin_psi is not None, "a booster's flow was held against the greatest"
        self.governing = self.demand.at_flow(_as_charged(result.demand.flow_gpm))
        """The home's demand at the flow of the sprinklers that govern."""
        self.required_margin_psi = supply.required_margin_psi
        self.sprinklers = [node for node in result.nodes if node.flowing and node.id in self.model.rooms]
        self.room = self.model.rooms[self.sprinklers[0].id].room
        self.weakest = next((it for it in self.sprinklers if it.id == result.governing_node), self.sprinklers[0])
        """The open sprinkler that has only just its pressure."""
        self.pressure = self._pressure(supply.available_psi or 0)
        inlet_psi = next(node.pressure_psi or 0 for node in result.nodes if node.id == self.model.inlet)
        self.friction_psi = inlet_psi - (self.pressure.elevation_loss_psi or 0) - self.pressure.sprinkler_psi
        """From the service valve to that sprinkler."""
        beyond_the_valve_psi = (self.pressure.available_psi or 0) - self.friction_psi
        self.spare_psi = min(supply.margin_psi - self.required_margin_psi, beyond_the_valve_psi + _SAME_PSI / 100)

    def check(self, code: str) -> Check:
        """One of the network's own checks."""
        return next(check for check in self.result.checks if check.code == code)

    @property
    def meets_demand(self) -> bool:
        return self.check("demand_met").status == "pass"

    @property
    def is_short(self) -> bool:
        """Say whether the supply lacks the pressure for some group of sprinklers, counting any local margin."""
        too_little = any(finding.code in TOO_LITTLE_PRESSURE for finding in self.result.findings)
        return too_little or self.spare_psi < -_SAME_PSI

    def inlet_loss_psi(self) -> float:
        """Return what the service and meter lose at the greatest flow, which may not be the governing room's."""
        demand, greatest_gpm = self.demand, self.demand.balanced.service_gpm
        service_psi = float(demand.service_at(greatest_gpm).value or 0)
        if demand.calculated_service:
            (pipe,) = self.pipes("/service")
            service_psi = pipe.friction_psi * (float(greatest_gpm) / pipe.flow_gpm) ** 1.85
        return service_psi + float(demand.budget.meter.value or 0)

    def pipes(self, place: str) -> list[PipeFlow]:
        """In the governing area, the pipes whose pointer in the home starts so."""
        return [pipe for at, pipe in zip(self.model.places, self.result.pipes, strict=True) if at.startswith(place)]

    def loss_psi(self, place: str) -> float:
        """What is lost in those pipes."""
        return sum(pipe.friction_psi + pipe.device_loss_psi for pipe in self.pipes(place))

    def _pressure(self, available_psi: float) -> Pressure:
        """Return the terms of Equation 29-1, as calculated. A main that is drawn dry gives nothing, and no less."""
        service, meter = self.loss_psi("/service"), self.loss_psi("/meter")
        boost = float(booster_psi(self.demand.home.supply))
        supply = max(available_psi, boost)
        reduction = float(valve_reduction_psi(self.demand.home, Decimal(supply - service - meter)))
        terms = {
            "service_loss_psi": service,
            "meter_loss_psi": meter,
            "device_loss_psi": self.loss_psi("/devices") + reduction,
            "elevation_loss_psi": self.weakest.elevation_ft * WATER_PSI_PER_FT,
            "sprinkler_psi": self.weakest.pressure_psi or 0,
            "margin_psi": self.required_margin_psi,
        }
        return Pressure(
            supply_psi=supply,
            available_psi=supply - sum(terms.values()),
            booster_psi=boost,
            valve_reduction_psi=reduction,
            **terms,
        )

    def spare(self) -> Spare:
        """The length is of the run's weakest pipe at the greatest flow, so it holds wherever it is added."""
        spare, flow_gpm = max(self.spare_psi, 0), float(self.demand.balanced.flow_gpm)
        per_ft = max(friction_psi_per_ft(flow_gpm, it.inside_diameter_in, it.c_factor) for it in self.pipes(RUN))
        return Spare(length_ft=int(10 * spare / per_ft) / 10, pressure_psi=int(10 * spare) / 10)

    def findings(self) -> Iterator[Finding]:
        """What the calculation shows, with pointers into the home."""
        left_out = {code for check in _JUDGED_BY_THE_HOME for code in self.check(check).finding_codes}
        short = [finding for finding in self.result.findings if finding.code in TOO_LITTLE_PRESSURE]
        if self.is_short:
            code, section = (short[0].code, short[0].section) if short else ("supply_too_weak", "NFPA 13D")
            yield error(code, section, self._pressure_pointer(), self._shortfall())
            left_out |= {*TOO_LITTLE_PRESSURE, *_FROM_A_WEAK_SUPPLY}
        for finding in self.result.findings:
            if finding.code not in left_out and not self._is_below_the_codes_minimum(finding):
                yield self._placed(finding)

    def _is_below_the_codes_minimum(self, finding: Finding) -> bool:
        """The home's own rule reports such a pipe."""
        if finding.code != "pipe_too_small":
            return False
        return is_undersized(self.result.pipes[int(finding.pointer.split("/")[2])].size_in, self.demand.listed.edition)

    def _pressure_pointer(self) -> str:
        return pressure_pointer(self.demand.home, self.pressure.valve_reduction_psi > 0)

    def _placed(self, finding: Finding) -> Finding:
        """With a pointer into the home, and the home's names for its parts."""
        part, _, rest = finding.pointer.removeprefix("/").partition("/")
        pointer, message, index = self._pressure_pointer(), finding.message, rest.partition("/")[0]
        if part == "nodes" and index:
            pointer = self.model.node_places[int(index)] or pointer
        elif part == "pipes" and index:
            pointer, message = self._about_a_pipe(finding, int(index))
        return finding.model_copy(update={"pointer": pointer, "message": message})

    def _about_a_pipe(self, finding: Finding, at: int) -> tuple[str, str]:
        pipe, place, demand = self.result.pipes[at], self.model.places[at], self.demand
        if place == "/service" and demand.calculated_service:
            name, flow = "The service", demand.balanced.service_gpm
        else:
            link = self.model.links[at]
            name, flow, place = link.name, demand.balanced.flow_gpm, link.place
        name += f", {pipe_name(pipe.material or '', pipe.size_in or '')},"
        speed = figure(velocity_fps(float(flow), pipe.inside_diameter_in), 2)
        speed = speed if demand.layout.end else f"up to {speed}"
        return place, {
            "velocity_over_limit": f"{name} carries water at {speed} ft/s, over the local limit of "
            f"{figure(demand.profile.max_velocity_fps or 0)} ft/s. Use a larger pipe.",
            "pipe_too_small": f"{name} is below the least size: 1 in. for steel, and 3/4 in. for copper and plastic. "
            "Use a larger pipe.",
            "plastic_fittings": "Only the steel table's length is on file for one of these plastic fittings, and that "
            "is too short. Enter the maker's as the equivalent length, in place of the count.",
        }.get(finding.code, finding.message)

    def _shortfall(self) -> str:
        losses = {
            "the service": self.loss_psi("/service"),
            "the meter": self.loss_psi("/meter"),
            "the devices": self.loss_psi("/devices"),
        }
        if self.demand.layout.end:
            losses |= {f"segment {number}": pipe.friction_psi for number, pipe in enumerate(self.pipes(RUN), 1)}
        else:
            losses["the pipe"] = self.friction_psi
        most = max(losses, key=lambda name: losses[name])
        needs = self.result.demand
        margin = f", and the local margin {psi(self.required_margin_psi)} more" if self.required_margin_psi else ""
        if (reduction := self.pressure.valve_reduction_psi) > 0:
            leaves = self.pressure.supply_psi - losses["the service"] - losses["the meter"] - reduction
            return (
                f"The reducing valve lets through {psi(leaves)}, which is {psi(-self.spare_psi)} short of what "
                f"{self.room.room.name} needs at {figure(needs.flow_gpm, 2)} gpm. Raise its setting, or lose less "
                "beyond it."
            )
        return (
            f"{self.room.room.name} needs {psi(needs.pressure_psi)} at {figure(needs.flow_gpm, 2)} gpm{margin}. "
            f"The supply has {psi(self.pressure.supply_psi)}: {psi(-self.spare_psi)} short. Most is lost in {most}, "
            f"{psi(losses[most])}. Lose less there, or raise the pressure."
        )


def _as_charged(flow_gpm: float) -> Decimal:
    """Return a solved flow as a table is read for it."""
    return rounded_up_gpm(flow_gpm - float(SAME_GPM))


def calculate_or_list_missing(demand: HydraulicDemand) -> HydraulicCalculation | list[Missing]:
    """Return the solved home, or what must be entered first."""
    try:
        return missing_inputs(demand) or _calculate(demand)
    except InputError as refused:
        # The home is valid input, so a limit of the solver is no fault of its document.
        message = f"This home is beyond what can be calculated. {refused.errors[0].message}"
        return [Missing(pointer="/rooms", message=message)]


def _calculate(demand: HydraulicDemand) -> HydraulicCalculation | list[Missing]:
    first = HomeNetwork(demand)
    result = size_network(first.network, first.profile)
    if demand.layout.end:
        return HydraulicCalculation(first, result)
    # On drawn pipe the nearer of a pair flows more than it must, so only now are the flows known.
    solved_gpm = [area.flow_gpm for area in result.areas]
    greatest_gpm = _as_charged(max(solved_gpm)) - demand.ahead_gpm - demand.listed.domestic_gpm
    demand = demand.with_solved_flow(float(greatest_gpm))
    if missing := missing_inputs(demand):
        return missing
    model = HomeNetwork(demand, solved_gpm)
    if model.network != first.network:
        result = size_network(model.network, model.profile)
    return HydraulicCalculation(model, result)
