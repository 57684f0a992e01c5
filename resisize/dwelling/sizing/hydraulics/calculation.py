"""Solve a house's network, and read the answer in the house's own terms."""

from dataclasses import replace
from decimal import Decimal

from resisize.core.errors import InputError
from resisize.core.pipe import WATER_PSI_PER_FT
from resisize.core.result import Check
from resisize.dwelling.house.pipes import bore_of
from resisize.dwelling.house.resolve import House
from resisize.dwelling.sizing.flow import Demand
from resisize.dwelling.sizing.hydraulics.demand import HydraulicDemand, rounded_up_gpm
from resisize.dwelling.sizing.hydraulics.losses import SAME_GPM
from resisize.dwelling.sizing.hydraulics.missing import missing_inputs
from resisize.dwelling.sizing.hydraulics.network import HomeNetwork
from resisize.dwelling.sizing.tables.pressure import friction_psi_per_ft
from resisize.dwelling.sizing.worksheet import Missing, Pressure, Spare
from resisize.network.method import size_network
from resisize.network.result import NetworkResult, PipeFlow

TOO_LITTLE_PRESSURE = ("supply_too_weak", "margin_too_small", "reducing_valve_too_low")
_SAME_PSI = 0.001


class HydraulicCalculation:
    """Hold a solved house, with the figures of the sprinklers that govern."""

    def __init__(self, model: HomeNetwork, result: NetworkResult) -> None:
        supply = result.supply
        assert supply and supply.margin_psi is not None, "a booster's flow was held against the greatest"
        self.model = model
        self.result = result
        self.demand = model.demand
        self.house = model.demand.house
        self.required_margin_psi = supply.required_margin_psi
        self.governing_gpm = _as_charged(result.demand.flow_gpm)
        """The flow through the service with the governing sprinklers open."""
        self.sprinklers = [node for node in result.nodes if node.flowing and node.id in model.outlet_sets]
        self.room = model.outlet_sets[self.sprinklers[0].id].room
        self.weakest = {node.id: node for node in self.sprinklers}.get(result.governing_node or "", self.sprinklers[0])
        """The open sprinkler that has only just its pressure."""
        self.pressure = self._pressure(supply.available_psi or 0)
        inlet_psi = next(node.pressure_psi or 0 for node in result.nodes if node.id == model.inlet)
        self.friction_psi = inlet_psi - (self.pressure.elevation_loss_psi or 0) - self.pressure.sprinkler_psi
        """From the service valve to that sprinkler."""
        beyond_the_valve_psi = (self.pressure.available_psi or 0) - self.friction_psi
        self.spare_psi = min(supply.margin_psi - self.required_margin_psi, beyond_the_valve_psi + _SAME_PSI / 100)

    def check(self, code: str) -> Check:
        """Return one of the network's own checks."""
        return next(check for check in self.result.checks if check.code == code)

    @property
    def meets_demand(self) -> bool:
        return self.check("demand_met").status == "pass"

    @property
    def is_short(self) -> bool:
        """Return whether the supply lacks the pressure for some group of sprinklers, counting any local margin."""
        too_little = any(finding.code in TOO_LITTLE_PRESSURE for finding in self.result.findings)
        return too_little or self.spare_psi < -_SAME_PSI

    def pipes(self, part: str) -> list[PipeFlow]:
        """Return the governing area's flow in the pipes of one part of the house, such as "/service"."""
        solved_pipes = zip(self.model.pipe_pointers, self.result.pipes, strict=True)
        return [pipe for pointer, pipe in solved_pipes if pointer.startswith(part)]

    @property
    def sprinkler_pipes(self) -> list[PipeFlow]:
        """Return the governing area's flow in the pipes beyond the service valve."""
        return self.pipes("/piping/")

    def loss_psi(self, part: str) -> float:
        """Return what is lost in one part of the house."""
        return sum(pipe.friction_psi + pipe.device_loss_psi for pipe in self.pipes(part))

    def inlet_loss_psi(self) -> float:
        """Return what the service and meter lose at the greatest flow, which may not be the governing room's."""
        greatest_gpm = self.demand.balanced.service_gpm
        if self.house.water.calculated_service:
            (pipe,) = self.pipes("/service")
            service_psi = float(pipe.friction_psi * (float(greatest_gpm) / pipe.flow_gpm) ** 1.85)
        else:
            service_psi = float(self.demand.service_at(greatest_gpm).value or 0)
        return service_psi + float(self.demand.budget.meter.value or 0)

    def _pressure(self, available_psi: float) -> Pressure:
        """Return the terms of Equation 29-1, as calculated. A main that is drawn dry gives nothing, and no less."""
        water = self.house.water
        service_psi = self.loss_psi("/service")
        meter_psi = self.loss_psi("/meter")
        booster_psi = float(water.booster_psi)
        supply_psi = max(available_psi, booster_psi)
        reduction_psi = float(water.valve_reduction_psi(Decimal(supply_psi - service_psi - meter_psi)))
        losses = {
            "service_loss_psi": service_psi,
            "meter_loss_psi": meter_psi,
            "device_loss_psi": self.loss_psi("/devices") + reduction_psi,
            "elevation_loss_psi": self.weakest.elevation_ft * WATER_PSI_PER_FT,
            "sprinkler_psi": self.weakest.pressure_psi or 0,
            "margin_psi": self.required_margin_psi,
        }
        return Pressure(
            supply_psi=supply_psi,
            available_psi=supply_psi - sum(losses.values()),
            booster_psi=booster_psi,
            valve_reduction_psi=reduction_psi,
            **losses,
        )

    def spare(self) -> Spare:
        """Return what is to spare. The length is of the weakest pipe at the greatest flow, so it holds anywhere."""
        spare_psi = max(self.spare_psi, 0)
        flow_gpm = float(self.demand.balanced.flow_gpm)
        psi_per_ft = max(
            friction_psi_per_ft(flow_gpm, pipe.inside_diameter_in, pipe.c_factor) for pipe in self.sprinkler_pipes
        )
        return Spare(length_ft=int(10 * spare_psi / psi_per_ft) / 10, pressure_psi=int(10 * spare_psi) / 10)


def _as_charged(flow_gpm: float) -> Decimal:
    """Return a solved flow as a table is read for it."""
    return rounded_up_gpm(flow_gpm - float(SAME_GPM))


def calculate(demand: HydraulicDemand) -> HydraulicCalculation | list[Missing]:
    """Return the solved house, or what must be entered first."""
    try:
        return missing_inputs(demand) or _solve(demand)
    except InputError as refused:
        # The home is valid input, so a limit of the solver is no fault of its document.
        message = "This home is beyond what can be calculated. " + refused.errors[0].message
        return [Missing(pointer="/rooms", message=message)]


def calculate_as_drawn(house: House, listed: Demand) -> HydraulicCalculation | list[Missing]:
    """Return the house solved on the supply that the tables had, or else what keeps it from being solved."""
    solved = calculate(HydraulicDemand(house, listed))
    service = house.water.service
    if isinstance(solved, HydraulicCalculation) or not (service and service.material):
        return solved
    # The tables needed no more about the service, so their loss for it serves here too.
    as_tabled = service.model_copy(update={"material": None, "inside_diameter_in": bore_of(service)})
    return calculate(HydraulicDemand(replace(house, water=replace(house.water, service=as_tabled)), listed))


def _solve(demand: HydraulicDemand) -> HydraulicCalculation | list[Missing]:
    first = HomeNetwork(demand)
    result = size_network(first.network, first.profile)
    if demand.house.graph.only_tap:
        return HydraulicCalculation(first, result)
    # At taps of their own the nearer of a pair flows more than it must, so only now are the flows known.
    solved_gpm = [area.flow_gpm for area in result.areas]
    greatest_gpm = _as_charged(max(solved_gpm)) - demand.ahead_gpm - demand.listed.domestic_gpm
    demand = demand.with_solved_flow(float(greatest_gpm))
    missing = missing_inputs(demand)
    if missing:
        return missing
    second = HomeNetwork(demand, solved_gpm)
    if second.network != first.network:
        result = size_network(second.network, second.profile)
    return HydraulicCalculation(second, result)
