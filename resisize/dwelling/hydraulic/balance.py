"""Solves a home's network, and reads the answer in the home's own terms."""

from collections.abc import Iterator, Sequence

from resisize.core.errors import InputError
from resisize.core.figures import figure, psi
from resisize.core.pipe import pipe_name, velocity_fps
from resisize.core.result import Finding, warning
from resisize.dwelling.hydraulic.demand import Plan
from resisize.dwelling.hydraulic.network import HomeNetwork
from resisize.dwelling.hydraulic.outlets import Group
from resisize.dwelling.result import Missing, Pressure, Spare
from resisize.dwelling.rules.capacity import capacity_findings
from resisize.dwelling.rules.supply import supply_findings
from resisize.network.method import size_network
from resisize.network.result import PipeFlow

RUN = "/piping/run/"
# Beside a supply that is too weak, these only say so again.
_FROM_A_WEAK_SUPPLY = ("under_7_psi", "sprinkler_starved", "below_atmospheric", "pipe_over_pressure")
_NOTABLY_MORE_FLOW = 1.02


class Balance:
    def __init__(self, plan: Plan) -> None:
        self.plan, self.drawn = plan, HomeNetwork(plan)
        self.result = result = size_network(self.drawn.network, plan.profile)
        supply = result.supply
        assert supply and supply.margin_psi is not None, "a home's supply is a constant pressure"
        self.margin_psi, self.required_margin_psi = supply.margin_psi, supply.required_margin_psi
        self.sprinklers = [node for node in result.nodes if node.flowing and node.id in self.drawn.rooms]
        self.room = self.drawn.rooms[self.sprinklers[0].id].room

    @property
    def spare_psi(self) -> float:
        return self.margin_psi - self.required_margin_psi

    def pipes(self, place: str) -> list[PipeFlow]:
        """In the governing area, the pipes whose pointer in the home starts so."""
        return [pipe for at, pipe in zip(self.drawn.places, self.result.pipes, strict=True) if at.startswith(place)]

    def loss_psi(self, place: str) -> float:
        return sum(pipe.friction_psi + pipe.device_loss_psi for pipe in self.pipes(place))

    def neediest_of(self, groups: Sequence[Group]) -> Group:
        """The one that would govern on this run. All flow through the same pipes, so their friction only scales."""
        solved_gpm = sum(node.discharge_gpm for node in self.sprinklers)
        pipes = [pipe for pipe in self.result.pipes if pipe.friction_psi]

        def needs_psi(group: Group) -> float:
            more_gpm = group.flow_gpm - solved_gpm
            return group.pressure_psi + sum(it.friction_psi * (1 + more_gpm / it.flow_gpm) ** 1.85 for it in pipes)

        return max(groups, key=needs_psi)

    def pressure(self) -> Pressure:
        supply = self.plan.home.supply.psi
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
        to_greatest_flow = (float(self.plan.demand.flow_gpm) / pipes[0].flow_gpm) ** 1.85
        per_ft = max(pipe.friction_psi_per_ft for pipe in pipes) * to_greatest_flow
        return Spare(length_ft=int(10 * spare / per_ft) / 10, pressure_psi=int(10 * spare) / 10)

    def findings(self) -> Iterator[Finding]:
        """All but those of the section's other rules."""
        plan, codes = self.plan, {finding.code for finding in self.result.findings}
        own = [it for it in supply_findings(plan.home, plan.demand) if it.code != "pump_shared"]
        undersized = {it.pointer.removesuffix("/size_in") for it in own if it.code == "pipe_below_minimum"}
        for finding in self.result.findings:
            if finding.code == "below_usual_criteria":  # 2904.5.2 allows a small home its 7 minutes.
                continue
            if finding.code in _FROM_A_WEAK_SUPPLY and "supply_too_weak" in codes:
                continue
            placed = self._placed(finding)
            if not (placed.code == "pipe_too_small" and placed.pointer in undersized):
                yield placed
        yield from capacity_findings(plan.home.supply, plan.budget.service_flow_gpm, plan.demand.duration_min)
        yield from own
        yield from self._entered_losses()

    def _placed(self, finding: Finding) -> Finding:
        """With a pointer into the home, and the home's names for its parts."""
        part, _, rest = finding.pointer.removeprefix("/").partition("/")
        pointer, message = f"/supply/{self.plan.home.supply.pressure_field}", finding.message
        if part == "nodes" and (at := int(rest.partition("/")[0])):
            pointer = self.drawn.places[at - 1]
        elif part == "pipes":
            pointer, message = self._about_a_pipe(finding, int(rest.partition("/")[0]))
        elif finding.code in ("supply_too_weak", "margin_too_small"):
            message = self._shortfall()
        return finding.model_copy(update={"pointer": pointer, "message": message})

    def _about_a_pipe(self, finding: Finding, at: int) -> tuple[str, str]:
        pipe, place, plan = self.result.pipes[at], self.drawn.places[at], self.plan
        if place == "/service" and plan.calculated_service:
            name, flow = "The service", plan.budget.service_flow_gpm
        else:
            # A link of no length stands for the segment whose bore it borrows.
            last = len(self.drawn.run) - 1
            index = int(place.removeprefix(RUN)) if place.startswith(RUN) else last if place.startswith("/rooms") else 0
            name, flow, place = f"Segment {index + 1}", plan.demand.flow_gpm, f"{RUN}{index}"
        name += f", {pipe_name(pipe.material or '', pipe.size_in or '')},"
        speed = figure(velocity_fps(float(flow), pipe.inside_diameter_in), 2)
        return place, {
            "velocity_over_limit": f"{name} carries water at {speed} ft/s, over the local limit of "
            f"{figure(plan.profile.max_velocity_fps or 0)} ft/s. Use a larger pipe.",
            "pipe_too_small": f"{name} is below the least size: 1 in. for steel, and 3/4 in. for copper and plastic. "
            "Use a larger pipe.",
            "plastic_fittings": "Fittings on plastic pipe are counted from the steel table, and makers list longer "
            "lengths. Enter the maker's as the equivalent length, in place of the count.",
        }.get(finding.code, finding.message)

    def _shortfall(self) -> str:
        losses = {
            "the service": self.loss_psi("/service"),
            "the meter": self.loss_psi("/meter"),
            "the devices": self.loss_psi("/devices"),
            **{f"segment {number}": pipe.friction_psi for number, pipe in enumerate(self.pipes(RUN), 1)},
        }
        most, demand = max(losses, key=lambda name: losses[name]), self.result.demand
        margin = f", and the local margin {psi(self.required_margin_psi)} more" if self.required_margin_psi else ""
        return (
            f"{self.room.room.name} needs {psi(demand.pressure_psi)} at {figure(demand.flow_gpm, 2)} gpm{margin}. "
            f"The supply has {psi(self.plan.home.supply.psi)}: {psi(-self.spare_psi)} short. Most is lost in {most}, "
            f"{psi(losses[most])}. Lose less there, or raise the pressure."
        )

    def _entered_losses(self) -> Iterator[Finding]:
        plan, home = self.plan, self.plan.home
        if float(plan.demand.flow_gpm) <= _NOTABLY_MORE_FLOW * float(plan.listed.flow_gpm):
            return
        entered = [(f"/devices/{at}", it.name, it.loss_psi) for at, it in enumerate(home.devices) if not it.bypassed]
        if home.meter and home.meter.loss_psi is not None:
            entered.insert(0, ("/meter", "The meter", home.meter.loss_psi))
        for pointer, name, loss in entered:
            message = (
                f"{name} passes {figure(plan.budget.service_flow_gpm)} gpm once the sprinklers are balanced, more than "
                f"their listed flows make. Check that {psi(loss)} is its loss at that flow."
            )
            yield warning("loss_at_calculated_flow", "2904.6.1", f"{pointer}/loss_psi", message)


def solved_or_missing(plan: Plan) -> Balance | list[Missing]:
    if missing := plan.missing():
        return missing
    try:
        return Balance(plan)
    except InputError as refused:
        # The home is sound input, so a limit of the solver is no fault of its document.
        message = f"This home is beyond what can be calculated as one run. {refused.errors[0].message}"
        return [Missing(pointer="/rooms", message=message)]
