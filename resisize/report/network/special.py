"""What only some calculations have: a pump to size, a storage design, added demands, and the figures for acceptance."""

from resisize.core.figures import figure
from resisize.core.units import FEET, GALLONS, HORSEPOWER, K_FACTOR, PSI
from resisize.network.connections import listed
from resisize.network.parts import ADDITIONS, OMISSIONS, STORAGE_SPRINKLERS
from resisize.network.result import Acceptance, NetworkResult
from resisize.report.blocks import Facts, Paragraph, Section
from resisize.report.display import Display
from resisize.report.network.words import at


def special_criteria(result: NetworkResult, show: Display) -> list[tuple[str, object]]:
    pairs: list[tuple[str, object]] = []
    if storage := result.storage:
        length_ft = storage.length_ft
        shape = f"at least {show.quantity(length_ft, FEET, 1)} along the lines" if length_ft else "four on a line"
        design = f"{storage.sprinklers} sprinklers at {show.quantity(storage.pressure_psi, PSI, 2)} or more, {shape}"
        pairs.append((f"{STORAGE_SPRINKLERS.labels[storage.type]} design", design))
    for it in result.balanced_demands:
        balanced = (
            f"{at(it.flow_gpm, it.pressure_psi, show)}, or K{show.number(it.k_factor, K_FACTOR, 2)}; "
            f"balanced to {at(it.balanced_flow_gpm, it.balanced_pressure_psi, show)}"
        )
        pairs.append((f"{ADDITIONS.labels[it.type]} at {it.node}", balanced))
    for reason, label in OMISSIONS.labels.items():
        if nodes := [it.node for it in result.omitted_sprinklers if it.reason == reason]:
            pairs.append((f"Left out, {label.lower()}", listed(nodes)))
    return pairs


def acceptance_facts(found: Acceptance | None, show: Display) -> list[tuple[str, str]]:
    return [("Main drain", _drain(found)), ("Hydrostatic test", _test(found, show))] if found else []


def _drain(found: Acceptance) -> str:
    if not found.main_drain_size_in:
        return "Not sized: the riser's size was not given"
    leeway = "or larger" if found.main_drain_may_be_larger else "only"
    return f"{found.main_drain_size_in} in. {leeway}, on a {found.riser_size_in} in. riser"


def _test(found: Acceptance, show: Display) -> str:
    held = f"for {figure(found.test_duration_min)} minutes"
    if found.test_pressure_psi is None:
        return f"At least {show.quantity(found.least_test_pressure_psi, PSI)} {held}; the final supply may raise it"
    working = show.quantity(found.working_pressure_psi, PSI, 1)
    return f"{show.quantity(found.test_pressure_psi, PSI, 1)} {held}; working pressure {working}"


def pump_section(result: NetworkResult, show: Display) -> list[Section]:
    if not (duty := result.pump):
        return []
    margin = f" + {show.number(duty.margin_psi, PSI, 2)} local margin" if duty.margin_psi else ""
    suction = f"{'+' if duty.suction_psi < 0 else '-'} {show.number(abs(duty.suction_psi), PSI, 2)}"
    pressure = (
        f"({show.number(duty.demand_psi, PSI, 2)} demand{margin} {suction} suction) x {figure(duty.safety_factor)} "
        f"safety factor, in area {duty.area}"
    )
    fed = "A tank, level with the source" if duty.from_tank else "The supply"
    shaft = f"{show.quantity(duty.shaft_power_hp, HORSEPOWER, 1)} at {figure(duty.efficiency_percent or 0)}% efficiency"
    tank = f"{show.quantity(duty.tank_gal, GALLONS, 0)} usable, for {figure(result.duration_min or 0)} minutes"
    pump = [
        ("Duty", f"{at(duty.flow_gpm, duty.pressure_psi, show)} net"),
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
