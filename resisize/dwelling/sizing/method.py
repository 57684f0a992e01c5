"""Choose the method that sizes a house: the tables, or else hydraulics. P2904.6.1 accepts either by itself."""

from decimal import Decimal
from functools import cached_property

from resisize.core.figures import as_float
from resisize.dwelling.house.resolve import House
from resisize.dwelling.sizing.flow import Demand, demand_of
from resisize.dwelling.sizing.hydraulics.calculation import HydraulicCalculation, calculate, calculate_as_drawn
from resisize.dwelling.sizing.hydraulics.demand import HydraulicDemand
from resisize.dwelling.sizing.hydraulics.missing import missing_inputs
from resisize.dwelling.sizing.hydraulics.outlets import OutletSet
from resisize.dwelling.sizing.hydraulics.worksheet import hydraulic_worksheet
from resisize.dwelling.sizing.tables.calculation import TableCalculation
from resisize.dwelling.sizing.tables.worksheet import table_worksheet
from resisize.dwelling.sizing.worksheet import Missing, Worksheet

_ALLOW_HYDRAULICS = Missing(pointer="/method", message="The design asks for the tables only. Let it use hydraulics.")


class Sizing:
    """Size the pipe of one house. Each calculation is made once, and only when something asks for it.

    A search that tries many variants of a house can pass the `demand` that they share, and `only` those sprinklers
    that could govern a hydraulic calculation.
    """

    def __init__(self, house: House, demand: Demand | None = None, only: list[OutletSet] | None = None) -> None:
        self.house = house
        self.tabled = TableCalculation(house, demand or demand_of(house))
        self.only = only

    @property
    def may_use_hydraulics(self) -> bool:
        """Return whether a hydraulic calculation may decide where the tables do not pass the pipe."""
        return self.house.method != "prescriptive" or not self.house.profile.prescriptive_accepted

    @cached_property
    def hydraulic_demand(self) -> HydraulicDemand:
        """Return what a hydraulic calculation of the house starts from."""
        return HydraulicDemand(self.house, self.tabled.demand, self.only)

    @cached_property
    def by_hydraulics(self) -> HydraulicCalculation | list[Missing]:
        """Return the house calculated hydraulically, whichever method decides, or what must be entered first."""
        return calculate(self.hydraulic_demand)

    @property
    def solved(self) -> HydraulicCalculation | None:
        """Return the hydraulic calculation, where that is what decides."""
        if self.tabled.pipe_fits or not self.may_use_hydraulics or not self.house.piping.pieces:
            return None
        if isinstance(self.by_hydraulics, HydraulicCalculation):
            return self.by_hydraulics
        return None

    @cached_property
    def missing(self) -> list[Missing]:
        """Return what a hydraulic calculation lacks, where the tables do not pass the pipe."""
        if self.tabled.pipe_fits:
            return []
        if not self.may_use_hydraulics:
            return [_ALLOW_HYDRAULICS, *missing_inputs(self.hydraulic_demand)]
        if isinstance(self.by_hydraulics, HydraulicCalculation):
            return []
        return self.by_hydraulics

    @cached_property
    def cross_check(self) -> HydraulicCalculation | list[Missing] | None:
        """Calculate drawn pipe that the tables pass, or say what the calculation lacks. Return None for other pipe.

        The tables allow a fixed share for fittings, and a plan may have more.
        """
        if not (self.house.piping.is_drawn and self.tabled.pipe_fits):
            return None
        return calculate_as_drawn(self.house, self.tabled.demand)

    @property
    def spare_psi(self) -> float:
        """Return the pressure that pipe which passes has to spare: the least that any calculation of it shows."""
        if self.solved:
            return self.solved.spare_psi
        if isinstance(self.cross_check, HydraulicCalculation):
            return min(float(self.tabled.spare_psi), self.cross_check.spare_psi)
        return float(self.tabled.spare_psi)

    @property
    def demand(self) -> Demand:
        """Return the demand, with the flow that the deciding method found."""
        if self.solved:
            return self.solved.demand.balanced
        return self.tabled.demand

    @property
    def inlet_loss_psi(self) -> float | None:
        """Return the loss in the service and the meter, or None where a table has no figure."""
        if self.solved:
            return self.solved.inlet_loss_psi()
        return as_float(self.tabled.budget.inlet_loss_psi)

    @property
    def drawn_gpm(self) -> Decimal:
        """Return what a well or tank must keep up. The tables leave another dwelling's share out of it."""
        if self.solved:
            return self.demand.service_gpm
        return self.demand.supply_gpm

    def worksheet(self) -> Worksheet:
        """Write out the deciding method's work."""
        if self.solved:
            return hydraulic_worksheet(self.solved)
        return table_worksheet(self.tabled)

    def reason(self) -> str:
        """Say why this method decided."""
        if self.tabled.pipe_fits:
            section = self.house.edition.cite("6.2")
            return f"The tables of {section} pass this pipe, so it needs no hydraulic calculation."
        if not self.may_use_hydraulics:
            return "The design asks for the tables only."
        if self.solved:
            return self._why_not_the_tables() + ", so it is calculated hydraulically to NFPA 13D."
        return self._why_not_the_tables() + ", and more must be entered for a hydraulic calculation."

    def _why_not_the_tables(self) -> str:
        house = self.house
        budget = self.tabled.budget
        if not house.profile.prescriptive_accepted:
            return f"{house.profile.authority} does not accept the prescriptive method"
        if house.method == "hydraulic":
            return "The design asks for hydraulics in place of the tables"
        if house.system.antifreeze:
            return "The tables do not cover a system with antifreeze"
        if house.system.dry_pipe:
            return "The tables do not cover a dry-pipe system"
        if budget.unknowns:
            return "The tables need " + budget.unknowns[0].what
        for part, reading in (("service", budget.service), ("meter", budget.meter), ("height", budget.elevation)):
            if reading.value is None:
                return f"Table {reading.table} has no loss for the {part} of this home"
        return "The tables do not pass this home's pipe"
