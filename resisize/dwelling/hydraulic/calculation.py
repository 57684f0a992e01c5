"""Solves a home's network, and reads the answer in the home's own terms."""

from collections.abc import Iterator, Sequence

from resisize.core.errors import InputError
from resisize.core.figures import figure, psi
from resisize.core.pipe import pipe_name, velocity_fps
from resisize.core.result import Finding, warning
from resisize.dwelling.hydraulic.demand import HydraulicDemand
from resisize.dwelling.hydraulic.missing import missing_inputs
from resisize.dwelling.hydraulic.network import HomeNetwork
from resisize.dwelling.hydraulic.outlets import FlowGroup
from resisize.dwelling.result import Missing, Pressure, Spare
from resisize.dwelling.supply import capacity_findings, supply_findings
from resisize.network.method import size_network
from resisize.network.result import PipeFlow

RUN = "/piping/run/"
# Beside a supply that is too weak, these only say so again.
_FROM_A_WEAK_SUPPLY = ("under_7_psi", "sprinkler_starved", "below_atmospheric", "pipe_over_pressure")
_NOTABLY_MORE_FLOW = 1.02


class HydraulicCalculation:
    def __init__(self, demand: HydraulicDemand) -> None:
        self.demand, self.model = demand, HomeNetwork(demand)
        self.result = result = size_network(self.model.network, demand.profile)
        supply = result.supply
        assert supply and supply.margin_psi is not None, "a home's supply is a constant pressure"
        self.margin_psi, self.required_margin_psi = supply.margin_psi, supply.required_margin_psi
        self.sprinklers = [node for node in result.nodes if node.flowing and node.id in self.model.rooms]
        self.room = self.model.rooms[self.sprinklers[0].id].room

    @property
    def spare_psi(self) -> float:
        return self.margin_psi - self.required_margin_psi

    def pipes(self, place: str) -> list[PipeFlow]:
        """In the governing area, the pipes whose pointer in the home starts so."""
        return [pipe for at, pipe in zip(self.model.places, self.result.pipes, strict=True) if at.startswith(place)]

    def loss_psi(self, place: str) -> float:
        """What is lost in those pipes."""
        return sum(pipe.friction_psi + pipe.device_loss_psi for pipe in self.pipes(place))

    def governing_of(self, groups: Sequence[FlowGroup]) -> FlowGroup:
        """The one that would govern on this run. All flow through the same pipes, so their friction only scales."""
        solved_gpm = sum(node.discharge_gpm for node in self.sprinklers)
        pipes = [pipe for pipe in self.result.pipes if pipe.friction_psi]

        def needs_psi(group: FlowGroup) -> float:
            more_gpm = group.flow_gpm - solved_gpm
            return group.pressure_psi + sum(it.friction_psi * (1 + more_gpm / it.flow_gpm) ** 1.85 for it in pipes)

        return max(groups, key=needs_psi)

    def pressure(self) -> Pressure:
        """The terms of Equation 29-1, as calculated."""
        supply = self.demand.home.supply.psi
        terms = {
            "service_loss_psi": self.loss_psi("/service"),
            "meter_loss_psi": self.loss_psi("/meter"),
            "device_loss_psi": self.loss_psi("/devices"),
            "elevation_loss_psi": self.pipes("/rooms")[0].elevation_loss_psi,
            "sprinkler_psi": self.sprinklers[0].pressure_psi or 0,
            "margin_psi": self.required_margin_psi,
        }
        return Pressure(supply_psi=supply, available_psi=supply - sum(terms.values()), **terms)

    def spare(self) -> Spare:
        """The length is of the run's weakest pipe at the greatest flow, so it holds wherever it is added."""
        pipes, spare = self.pipes(RUN), max(self.spare_psi, 0)
        to_greatest_flow = (float(self.demand.balanced.flow_gpm) / pipes[0].flow_gpm) ** 1.85
        per_ft = max(pipe.friction_psi_per_ft for pipe in pipes) * to_greatest_flow
        return Spare(length_ft=int(10 * spare / per_ft) / 10, pressure_psi=int(10 * spare) / 10)

    def findings(self) -> Iterator[Finding]:
        """What the calculation and the supply show, with pointers into the home."""
        demand, codes = self.demand, {finding.code for finding in self.result.findings}
        own = [it for it in supply_findings(demand.home, demand.balanced) if it.code != "pump_shared"]
        undersized = {it.pointer.removesuffix("/size_in") for it in own if it.code == "pipe_below_minimum"}
        for finding in self.result.findings:
            if finding.code == "below_usual_criteria":  # 2904.5.2 allows a small home its 7 minutes.
                continue
            if finding.code in _FROM_A_WEAK_SUPPLY and "supply_too_weak" in codes:
                continue
            placed = self._placed(finding)
            if not (placed.code == "pipe_too_small" and placed.pointer in undersized):
                yield placed
        yield from capacity_findings(demand.home.supply, demand.budget.service_flow_gpm, demand.balanced.duration_min)
        yield from own
        yield from self._entered_losses()

    def _placed(self, finding: Finding) -> Finding:
        """With a pointer into the home, and the home's names for its parts."""
        part, _, rest = finding.pointer.removeprefix("/").partition("/")
        pointer, message = f"/supply/{self.demand.home.supply.pressure_field}", finding.message
        if part == "nodes" and (at := int(rest.partition("/")[0])):
            pointer = self.model.places[at - 1]
        elif part == "pipes":
            pointer, message = self._about_a_pipe(finding, int(rest.partition("/")[0]))
        elif finding.code in ("supply_too_weak", "margin_too_small"):
            message = self._shortfall()
        return finding.model_copy(update={"pointer": pointer, "message": message})

    def _about_a_pipe(self, finding: Finding, at: int) -> tuple[str, str]:
        pipe, place, demand = self.result.pipes[at], self.model.places[at], self.demand
        if place == "/service" and demand.calculated_service:
            name, flow = "The service", demand.budget.service_flow_gpm
        else:
            # A link of no length stands for the segment whose bore it borrows.
            if place.startswith(RUN):
                index = int(place.removeprefix(RUN))
            else:
                index = len(self.model.run) - 1 if place.startswith("/rooms") else 0
            name, flow, place = f"Segment {index + 1}", demand.balanced.flow_gpm, f"{RUN}{index}"
        name += f", {pipe_name(pipe.material or '', pipe.size_in or '')},"
        speed = figure(velocity_fps(float(flow), pipe.inside_diameter_in), 2)
        return place, {
            "velocity_over_limit": f"{name} carries water at {speed} ft/s, over the local limit of "
            f"{figure(demand.profile.max_velocity_fps or 0)} ft/s. Use a larger pipe.",
            "pipe_too_small": f"{name} is below the least size: 1 in. for steel, and 3/4 in. for copper and plastic. "
            "Use a larger pipe.",
            "plastic_fittings": "We have only the steel table's length for one of these plastic fittings, which "
            "is too short. Enter the maker's as the equivalent length, in place of the count.",
        }.get(finding.code, finding.message)

    def _shortfall(self) -> str:
        losses = {
            "the service": self.loss_psi("/service"),
            "the meter": self.loss_psi("/meter"),
            "the devices": self.loss_psi("/devices"),
            **{f"segment {number}": pipe.friction_psi for number, pipe in enumerate(self.pipes(RUN), 1)},
        }
        most = max(losses, key=lambda name: losses[name])
        needs = self.result.demand
        margin = f", and the local margin {psi(self.required_margin_psi)} more" if self.required_margin_psi else ""
        return (
            f"{self.room.room.name} needs {psi(needs.pressure_psi)} at {figure(needs.flow_gpm, 2)} gpm{margin}. "
            f"The supply has {psi(self.demand.home.supply.psi)}: {psi(-self.spare_psi)} short. Most is lost in {most}, "
            f"{psi(losses[most])}. Lose less there, or raise the pressure."
        )

    def _entered_losses(self) -> Iterator[Finding]:
        demand, home = self.demand, self.demand.home
        if float(demand.balanced.flow_gpm) <= _NOTABLY_MORE_FLOW * float(demand.listed.flow_gpm):
            return
        entered = [(f"/devices/{at}", it.name, it.loss_psi) for at, it in enumerate(home.devices) if not it.bypassed]
        if home.meter and home.meter.loss_psi is not None:
            entered.insert(0, ("/meter", "The meter", home.meter.loss_psi))
        for pointer, name, loss in entered:
            message = (
                f"{name} passes {figure(demand.budget.service_flow_gpm)} gpm once the sprinklers are balanced, more "
                f"than their listed flows make. Check that {psi(loss)} is its loss at that flow."
            )
            yield warning("loss_at_calculated_flow", "2904.6.1", f"{pointer}/loss_psi", message)


def calculate_or_list_missing(demand: HydraulicDemand) -> HydraulicCalculation | list[Missing]:
    """The solved home, or what must be entered first."""
    if missing := missing_inputs(demand):
        return missing
    try:
        return HydraulicCalculation(demand)
    except InputError as refused:
        # The home is valid input, so a limit of the solver is no fault of its document.
        message = f"This home is beyond what can be calculated as one run. {refused.errors[0].message}"
        return [Missing(pointer="/rooms", message=message)]
