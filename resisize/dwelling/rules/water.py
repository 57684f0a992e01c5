"""Check the water on its way in (P2904.5, P2904.6.2.2): source, service, meter, booster and devices."""

from decimal import Decimal
from functools import cache

from resisize.core.checks import Tally
from resisize.core.figures import exact, feet, gallons, gpm, psi
from resisize.core.pipe import WATER_PSI_PER_FT
from resisize.core.result import error, warning
from resisize.core.sentences import say
from resisize.core.tables import read_table
from resisize.dwelling.document import Booster, Device, Meter
from resisize.dwelling.house.resolve import House
from resisize.dwelling.house.stories import has_basement
from resisize.dwelling.house.water import loss_at, source_psi
from resisize.dwelling.rules.rule import HomeRule
from resisize.dwelling.sizing.method import Sizing
from resisize.dwelling.sizing.work import stored_work
from resisize.network.tables import LEAST_MAIN_PSI, LEAST_SUCTION_PSI

LEAST_METER_LOSS_PSI = 1
"""No meter in either of the code's tables loses less, at any flow."""


def _ask_for_unknowns(sizing: Sizing, tally: Tally) -> bool:
    """Ask for each figure that this check needs before any pipe can be sized, and return whether there was one."""
    unknowns = sizing.house.water.unknowns(sizing.demand.service_gpm)
    lacking = [unknown for unknown in unknowns if unknown.check == tally.rule.code]
    for unknown in lacking:
        tally.needs(unknown.what, unknown.pointer)
    return bool(lacking)


# The source


def _water_supply(sizing: Sizing, tally: Tally) -> None:
    if not sizing.house.water.is_private:
        _public_main(sizing, tally)
        return
    tally.met()
    if not sizing.house.water.service:
        _ask_where_the_pressure_switch_is(sizing.house, tally)
    _holds_enough(sizing, tally)
    _pump_delivers(sizing, tally)


def _public_main(sizing: Sizing, tally: Tally) -> None:
    test_gpm = sizing.house.water.supply.flow_gpm
    flow_gpm = sizing.demand.service_gpm
    if test_gpm is None and sizing.solved:
        tally.needs("a flow test of the main, since static pressure alone overstates it", "/supply/residual_psi")
    elif test_gpm is not None and exact(test_gpm) < flow_gpm:
        tally.needs(say("a flow test at {flow} or more", flow=gpm(flow_gpm)), "/supply/flow_gpm")
    else:
        tally.met()


def _ask_where_the_pressure_switch_is(house: House, tally: Tally) -> None:
    """Ask about a pump with no service pipe. With no valve height, only the typed heights say how far water rises."""
    statement = "The pressure switch is at the service valve, with no service pipe between the two."
    tally.needs_declaration(statement, general=True)
    heights_ft = [house.lowest_ft]
    heights_ft += [level.elevation_ft for level in house.levels]
    heights_ft += [device.elevation_ft or 0 for device in house.water.devices]
    may_be_low = min(heights_ft) < 0 or has_basement(house.rooms)
    if may_be_low and house.piping.valve_ft is None:
        statement = "The height of the highest sprinkler, {height}, is measured from that switch."
        tally.needs_declaration(say(statement, height=feet(house.highest_ft)))


def _holds_enough(sizing: Sizing, tally: Tally) -> None:
    water = sizing.house.water
    minutes = sizing.demand.duration_min
    needed_gal = sizing.drawn_gpm * minutes
    short_gal = needed_gal - water.stored_gal(minutes)
    if short_gal <= 0:
        return
    if water.supply.tank_gal is None and water.supply.well_yield_gpm is None:
        message = say(
            "Nothing shows that the supply holds {needed}. Give the tank, the well's yield, or both.",
            needed=gallons(needed_gal),
        )
    else:
        message = say(
            "Tank and well give {stored}, and {flow} for {minutes} minutes takes {needed}. Store {short} more.",
            stored=stored_work(water, minutes),
            flow=gpm(sizing.drawn_gpm),
            minutes=minutes,
            needed=gallons(needed_gal),
            short=gallons(short_gal),
        )
    tally.add([error("capacity_short", sizing.house.edition.cite("5.2"), "/supply/tank_gal", message)])


def _pump_delivers(sizing: Sizing, tally: Tally) -> None:
    pump_gpm = sizing.house.water.supply.pump_flow_gpm
    pointer = "/supply/pump_flow_gpm"
    if pump_gpm is None:
        tally.needs("the pump's flow at its cut-in pressure", pointer)
    elif exact(pump_gpm) < sizing.drawn_gpm:
        message = say(
            "The pump delivers {pump}, and the design needs {flow}. Use a larger pump.",
            pump=gpm(pump_gpm),
            flow=gpm(sizing.drawn_gpm),
        )
        tally.add([error("pump_too_small", tally.rule.section, pointer, message)])
    elif exact(pump_gpm) < sizing.demand.service_gpm:
        shared = say("the {flow} of the shared service", flow=gpm(sizing.demand.service_gpm))
        message = "The pump covers the sprinklers, but not " + shared + ". Check it."
        tally.add([warning("pump_shared", tally.rule.section, pointer, message)])
        tally.needs("a pump that delivers " + shared, pointer)


# The service, the meter and the devices


def _water_service(sizing: Sizing, tally: Tally) -> None:
    if _ask_for_unknowns(sizing, tally):
        message = "No service was entered, so the loss from the main is not known. Enter its size and length."
        tally.add([warning("service_not_given", tally.rule.section, "/service", message)])
    elif sizing.house.water.service:
        tally.met()
    else:
        tally.does_not_apply()


def _water_meter(sizing: Sizing, tally: Tally) -> None:
    water = sizing.house.water
    if water.meter:
        if water.supply.unmetered:
            message = "The line is said to be unmetered, and a meter is entered. Its loss is counted."
            tally.warn("/supply/unmetered", message)
        _is_within_its_rating(water.meter, sizing.demand.service_gpm, tally)
        _has_a_likely_loss(water.meter, sizing.demand.service_gpm, tally)
        tally.met()
    elif water.is_private or water.supply.unmetered:
        tally.does_not_apply()
    else:
        tally.needs("the meter's size, or confirmation that the line is unmetered", "/meter/size_in")
        message = "No meter was entered, so its loss is not counted. Enter it, or say that the line is unmetered."
        tally.add([warning("meter_not_given", tally.rule.section, "/meter", message)])


@cache
def _meter_ratings_gpm() -> dict[str, Decimal]:
    rows = read_table("pipe/meter_ratings.csv").rows
    return {size_in: rated_gpm for (size_in,), (rated_gpm,) in rows.items() if rated_gpm}


def _is_within_its_rating(meter: Meter, flow_gpm: Decimal, tally: Tally) -> None:
    rated_gpm = _meter_ratings_gpm().get(meter.size_in)
    if rated_gpm is None or flow_gpm <= rated_gpm:
        return
    words = {"size": meter.size_in, "rated": gpm(rated_gpm), "flow": gpm(flow_gpm)}
    message = say(
        "A {size} in. meter is usually rated for at most {rated}, and {flow} would pass through it. "
        "Ask the utility whether it will do.",
        **words,
    )
    tally.add([warning("meter_over_rating", tally.rule.section, "/meter/size_in", message)])
    tally.needs_declaration(say("The utility accepts {flow} through the {size} in. meter.", **words))


def _has_a_likely_loss(meter: Meter, flow_gpm: Decimal, tally: Tally) -> None:
    if meter.loss_psi == 0:
        tally.needs("the meter's true loss, or a blank in place of 0: no meter loses nothing", "/meter/loss_psi")
    elif meter.loss_psi is not None:
        _ask_about_a_small_loss(meter, "the meter", flow_gpm, tally)
    elif meter.at_flow_gpm is not None:
        tally.warn("/meter/at_flow_gpm", "The meter has a flow for its loss, but no loss. The table's is counted.")


def _ask_about_a_small_loss(part: Device | Meter, name: str, flow_gpm: Decimal, tally: Tally) -> None:
    if loss_at(part, flow_gpm) < LEAST_METER_LOSS_PSI:
        statement = say(
            "The maker of {name} gives only {loss} of loss at {flow}.",
            name=name,
            loss=psi(part.loss_psi or 0),
            flow=gpm(part.at_flow_gpm or flow_gpm),
        )
        tally.needs_declaration(statement)


def _devices(sizing: Sizing, tally: Tally) -> None:
    devices = sizing.house.water.devices
    if not devices:
        statement = "No reducing valve, backflow preventer, softener, filter or other device is in the line."
        tally.needs_declaration(statement, general=True)
    for index, device in enumerate(devices):
        _device(device, f"/devices/{index}", sizing.demand.service_gpm, tally)
        tally.met()


def _device(device: Device, pointer: str, flow_gpm: Decimal, tally: Tally) -> None:
    is_backflow_preventer = "backflow_preventer" in device.kinds
    if is_backflow_preventer and not device.loss_psi:
        tally.needs(f"the maker's loss for {device.name}: no backflow preventer loses nothing", f"{pointer}/loss_psi")
    elif is_backflow_preventer:
        _ask_about_a_small_loss(device, device.name, flow_gpm, tally)
    elif device.counts and not device.loss_psi:
        _ask_about_no_loss(device, pointer, flow_gpm, tally)
    if not device.kinds:
        tally.needs("the kind of each device, since a reducing valve limits the pressure", f"{pointer}/type")
    if device.bypassed and device.counts:
        message = "Only a softener or filter may be bypassed, so the {loss} of {name} counts."
        tally.warn(f"{pointer}/bypassed", say(message, loss=psi(loss_at(device, flow_gpm)), name=device.name))


def _ask_about_no_loss(device: Device, pointer: str, flow_gpm: Decimal, tally: Tally) -> None:
    words = {"name": device.name, "flow": gpm(flow_gpm)}
    if device.at_flow_gpm is not None and exact(device.at_flow_gpm) < flow_gpm:
        tally.needs(say("the loss of {name} at {flow}: a loss of 0 cannot be scaled", **words), f"{pointer}/loss_psi")
    else:
        tally.needs_declaration(say("The maker of {name} gives no loss at {flow}.", **words))


def _reducing_valve(sizing: Sizing, tally: Tally) -> None:
    _ask_for_unknowns(sizing, tally)
    if any(device.setting_psi for device in sizing.house.water.devices):
        tally.met()
    else:
        tally.does_not_apply()


# The booster and the main


def _suction_psi(sizing: Sizing, height_ft: float | None) -> float | None:
    """Return what reaches a booster at this height, if known. Any device may stand ahead of it."""
    water = sizing.house.water
    flow_gpm = sizing.demand.service_gpm
    inlet_loss_psi = sizing.inlet_loss_psi
    if inlet_loss_psi is None:
        return None
    arriving_psi = float(source_psi(water.supply, flow_gpm) - water.device_loss_psi(flow_gpm)) - inlet_loss_psi
    return round(arriving_psi - max(height_ft or 0, 0) * WATER_PSI_PER_FT, 6)


def _height_could_matter(booster: Booster, sizing: Sizing, least_psi: float) -> bool:
    """Return whether a booster of unstated height would have under this suction if it stood as high as it could."""
    suction_psi = _suction_psi(sizing, sizing.house.highest_ft)
    return booster.elevation_ft is None and suction_psi is not None and suction_psi < least_psi


def _ask_for_the_boosters_height(tally: Tally) -> None:
    tally.needs("the height of the booster, to check its suction", "/supply/booster/elevation_ft")


def _booster_pump(sizing: Sizing, tally: Tally) -> None:
    """Check that the booster gives the flow, and that the main still delivers that flow to it."""
    booster = sizing.house.water.supply.booster
    if not booster:
        tally.does_not_apply()
        return
    if _ask_for_unknowns(sizing, tally):
        return
    suction_psi = _suction_psi(sizing, booster.elevation_ft)
    if suction_psi is None:
        tally.needs("the losses of the service and the meter, to check its suction", "/service")
    elif suction_psi < 0:
        message = say(
            "The main cannot deliver {flow} to the booster: it falls {short} short on the way. "
            "Use a larger service or meter, or feed the pump from a tank.",
            flow=gpm(sizing.demand.service_gpm),
            short=psi(-suction_psi),
        )
        tally.broken("/supply/booster", message)
    elif _height_could_matter(booster, sizing, 0):
        _ask_for_the_boosters_height(tally)
    else:
        tally.met()


def _main_drawdown(sizing: Sizing, tally: Tally) -> None:
    water = sizing.house.water
    if water.is_private:
        tally.does_not_apply()
        return
    tally.met()
    flow = gpm(sizing.demand.service_gpm)
    main_psi = source_psi(water.supply, sizing.demand.service_gpm)
    if main_psi == 0:
        tally.needs("a main that can deliver " + flow, "/supply/residual_psi")
        return
    if main_psi < LEAST_MAIN_PSI:
        statement = "The utility accepts that its main falls to {main} at {flow}."
        tally.needs_declaration(say(statement, main=psi(main_psi), flow=flow))
    if water.supply.booster:
        _suction_drawdown(water.supply.booster, sizing, tally)


def _suction_drawdown(booster: Booster, sizing: Sizing, tally: Tally) -> None:
    flow = gpm(sizing.demand.service_gpm)
    suction_psi = _suction_psi(sizing, booster.elevation_ft)
    if suction_psi is None:
        tally.needs("the losses of the service and the meter, to check the booster's suction", "/service")
    elif _height_could_matter(booster, sizing, LEAST_SUCTION_PSI):
        _ask_for_the_boosters_height(tally)
    elif suction_psi < 0:
        tally.needs(say("a service that brings {flow} to the booster", flow=flow), "/service/size_in")
    elif suction_psi < LEAST_SUCTION_PSI:
        statement = "The utility accepts {suction} at the booster's suction, at {flow}."
        tally.needs_declaration(say(statement, suction=psi(suction_psi), flow=flow))


RULES = (
    HomeRule("water_supply", "5", "The supply delivers the design flow", _water_supply),
    HomeRule("water_service", "6.2.2", "The service pipe's loss is counted", _water_service, essential=True),
    HomeRule("water_meter", "6.2.2", "The meter's loss is counted", _water_meter),
    HomeRule("devices", "6.2.2", "Every device in the line is counted", _devices),
    HomeRule("reducing_valve", "6.2.2", "A reducing valve's setting is counted", _reducing_valve, essential=True),
    HomeRule("booster_pump", "5", "The booster gives the flow, and the main feeds it", _booster_pump, essential=True),
    HomeRule("main_drawdown", "5", "The flow leaves enough pressure in the main and at a booster", _main_drawdown),
)
