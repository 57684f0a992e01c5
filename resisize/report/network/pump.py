"""The pump and tank that a calculation calls for."""

from resisize.core.figures import figure
from resisize.core.units import GALLONS, HORSEPOWER, PSI
from resisize.network.result import NetworkResult
from resisize.report.blocks import Facts, Paragraph, Section
from resisize.report.display import Display
from resisize.report.formatting import flow_at_pressure


def pump_section(result: NetworkResult, show: Display) -> list[Section]:
    """The section on the pump's duty and the tank's volume, if a pump was sized."""
    if not (duty := result.pump):
        return []
    margin = f" + {show.number(duty.margin_psi, PSI, 2)} local margin" if duty.margin_psi else ""
    sign = "+" if duty.suction_psi < 0 else "-"
    suction = f"{sign} {show.number(abs(duty.suction_psi), PSI, 2)}"
    pressure = (
        f"({show.number(duty.demand_psi, PSI, 2)} demand{margin} {suction} suction) x {figure(duty.safety_factor)} "
        f"safety factor, in area {duty.area}"
    )
    fed = "A tank, level with the source" if duty.from_tank else "The supply"
    shaft = f"{show.quantity(duty.shaft_power_hp, HORSEPOWER, 1)} at {figure(duty.efficiency_percent or 0)}% efficiency"
    tank = f"{show.quantity(duty.tank_gal, GALLONS, 0)} usable, for {figure(result.duration_min or 0)} minutes"
    pump = [
        ("Duty", f"{flow_at_pressure(duty.flow_gpm, duty.pressure_psi, show)} net"),
        ("Its pressure", pressure),
        ("Drawing from", fed),
        ("Water power", show.quantity(duty.water_power_hp, HORSEPOWER, 1)),
        ("Shaft power", shaft if duty.efficiency_percent else "Not found: no efficiency was given"),
    ]
    pairs = [
        *(pump if duty.pressure_psi else [("Duty", "No pump is needed: the supply meets the demand")]),
        ("Tank, if one is used", tank if duty.tank_gal else "Not sized: no duration was given"),
    ]
    text = (
        "This is a requirement, not a check of any pump. The flow is the most of any area, with the hose allowance. "
        "Loss in the suction pipe, the least pressure that the water utility allows, and the driver's power along the "
        "rest of the curve are not calculated."
    )
    return [Section("Pump and tank", [Facts(pairs), Paragraph(text)])]
