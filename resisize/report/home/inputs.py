"""Word a home's inputs: the water, the home itself, and the answers about its system."""

from resisize.core.figures import counted, joined
from resisize.core.pipe import MATERIALS, pipe_name
from resisize.core.units import FEET, GALLONS, GPM, PSI, SQUARE_FEET, Unit
from resisize.dwelling.document import Device, Dwelling, Meter, Service, Supply
from resisize.dwelling.house.pipes import HousePiping
from resisize.dwelling.house.resolve import House
from resisize.dwelling.house.water import Water
from resisize.dwelling.result.models import DwellingResult
from resisize.report.blocks import Facts, Section, Table
from resisize.report.display import Display
from resisize.report.home.entered import entered_values
from resisize.report.home.verdict import sprinkler_count

NOT_GIVEN = "not given"
_NONE_ENTERED = "None entered"
# Other sections have these fields.
_PIPE_FIELDS = ("length_ft", "material", "size_in", "run", "valve", "joints", "pipes", "designed")
_BOOSTER_FIELDS = ("pressure_psi", "flow_gpm")
_DEVICE_FIELDS = ("name", "loss_psi", "at_flow_gpm", "bypassed", "setting_psi")


def inputs_section(house: House, result: DwellingResult, show: Display) -> Section:
    """List what the sizing starts from, as facts about the water and facts about the home."""
    water = water_inputs(house.water, show)
    if result.service_flow_gpm != result.design_flow_gpm:
        water.append(("Service flow", f"{show.quantity(result.service_flow_gpm, GPM)}, with what else it feeds"))
    stories = "1 story" if house.stated_stories == 1 else f"{house.stated_stories} stories"
    area = show.quantity(house.stated_floor_sqft, SQUARE_FEET)
    home = [
        ("Home", f"{stories}, {area}, {counted(sprinkler_count(result), 'sprinkler')}"),
        ("Elevation", f"{show.quantity(house.water.rise_ft, FEET)} to the highest sprinkler"),
        ("Pipe", f"{_pipe(house.piping)}, {show.quantity(result.run_ft, FEET)} developed"),
        ("Design flow", design_flow_wording(result, show)),
        ("Duration", f"{result.duration_min} minutes, {show.quantity(result.required_volume_gal, GALLONS)} needed"),
    ]
    if result.available_volume_gal is not None:
        home.append(("Available", f"{show.quantity(result.available_volume_gal, GALLONS)} in that time"))
    return Section("Inputs", [Facts(water), Facts(home)])


def _pipe(piping: HousePiping) -> str:
    if piping.kinds:
        return joined([kind.name for kind in piping.kinds])
    words = []
    if piping.size_in:
        words.append(f"{piping.size_in} in.")
    if piping.material:
        words.append(MATERIALS.labels[piping.material])
    return " ".join(words) or "Not chosen"


def design_flow_wording(result: DwellingResult, show: Display) -> str:
    """Word the design flow, and the room that governs."""
    flow = show.quantity(result.design_flow_gpm, GPM)
    if result.domestic_flow_gpm:
        flow += f" (with {show.quantity(result.domestic_flow_gpm, GPM)} for the plumbing)"
    if result.hydraulic:
        return f"{flow} at most, as calculated; {result.governing_room} governs"
    return f"{flow}, governed by {result.governing_room}"


def water_inputs(water: Water, show: Display) -> list[tuple[str, str]]:
    """Word the supply, the service, the meter and the devices, each with its label."""
    supply = water.supply
    facts = _pump_and_tank(supply, show) if water.is_private else _public_main(supply, show)
    facts.append(("Figure from", supply.measured or "Source, date and elevation not given"))
    facts.append(("Service", _service(water.service, show)))
    facts.append(("Meter", _meter(water.meter, supply, show)))
    facts.append(("Devices", "; ".join(_device(device, show) for device in water.devices) or _NONE_ENTERED))
    return facts


def _public_main(supply: Supply, show: Display) -> list[tuple[str, str]]:
    facts = [("Supply", f"Public main, {show.quantity(supply.psi, PSI)} static")]
    if supply.flow_gpm:
        residual = show.quantity(supply.residual_psi, PSI)
        facts.append(("Flow test", f"{residual} at {show.quantity(supply.flow_gpm, GPM)}"))
    if supply.booster:
        flow = f"a flow {NOT_GIVEN}"
        if supply.booster.flow_gpm:
            flow = show.quantity(supply.booster.flow_gpm, GPM)
        facts.append(("Booster", f"Adds {show.quantity(supply.booster.pressure_psi, PSI)} at {flow}"))
    return facts


def _pump_and_tank(supply: Supply, show: Display) -> list[tuple[str, str]]:
    def given(value: float | None, unit: Unit) -> str:
        if value is None:
            return NOT_GIVEN
        return show.quantity(value, unit)

    return [
        ("Supply", f"Pump, cut-in {show.quantity(supply.psi, PSI)}, flow {given(supply.pump_flow_gpm, GPM)}"),
        ("Storage", f"Tank {given(supply.tank_gal, GALLONS)}, well yield {given(supply.well_yield_gpm, GPM)}"),
    ]


def _service(service: Service | None, show: Display) -> str:
    if not service:
        return _NONE_ENTERED
    pipe = f"{service.size_in} in."
    if service.material:
        pipe = pipe_name(service.material, service.size_in)
    served = counted(service.dwellings_served, "dwelling")
    return f"{pipe}, {show.quantity(service.length_ft, FEET)} long, serving {served}"


def _meter(meter: Meter | None, supply: Supply, show: Display) -> str:
    if meter and meter.loss_psi:
        return f"{meter.size_in} in., {_loss(meter, show)}"
    if meter:
        return f"{meter.size_in} in."
    if supply.unmetered:
        return "None: the line is unmetered"
    return _NONE_ENTERED


def _device(device: Device, show: Display) -> str:
    name = device.name
    if device.setting_psi:
        name += f" set at {show.quantity(device.setting_psi, PSI)}"
    elif device.is_reducing_valve:
        name += f", setting {NOT_GIVEN}"
    if not device.counts:
        return f"{name}, bypassed"
    return f"{name}, {_loss(device, show)}"


def _loss(part: Device | Meter, show: Display) -> str:
    loss = f"loses {show.quantity(part.loss_psi, PSI)}"
    if part.at_flow_gpm:
        loss += f" at {show.quantity(part.at_flow_gpm, GPM)}"
    return loss


def system_section(home: Dwelling, show: Display) -> list[Section]:
    """List the answers about the pipe, the system and the water that no other section has, if there are any."""
    rows = []
    for part in (home.piping, home.system):
        for labels, answer in entered_values(part, show.quantity, skip=_PIPE_FIELDS):
            rows.append((labels[-1], answer))
    if home.supply.booster:
        for labels, answer in entered_values(home.supply.booster, show.quantity, skip=_BOOSTER_FIELDS):
            rows.append((f"Booster pump: {labels[-1]}", answer))
    for device in home.devices:
        for labels, answer in entered_values(device, show.quantity, skip=_DEVICE_FIELDS):
            rows.append((f"{device.name}: {labels[-1]}", answer))
    if home.lowest_sprinkler_ft is not None:
        rows.append(("Height of the lowest sprinkler", show.quantity(home.lowest_sprinkler_ft, FEET)))
    if home.design_margin_psi is not None:
        rows.append(("Pressure that the design aims to leave to spare", show.quantity(home.design_margin_psi, PSI)))
    if not rows:
        return []
    return [Section("The system, as entered", [Table(("Question", "Answer"), rows)])]
