"""The water on its way in (P2904.5, P2904.6.2.2): the source, the service, the meter, a booster and the devices."""

from decimal import Decimal
from functools import cache

from resisize.core.checks import Tally
from resisize.core.figures import exact, figure, psi
from resisize.core.pipe import WATER_PSI_PER_FT
from resisize.core.result import error, warning
from resisize.core.tables import read_table
from resisize.dwelling.document import Device, Dwelling, Meter
from resisize.dwelling.house.water import device_loss_psi, loss_at, source_psi, stored_gal, stored_work, unknowns
from resisize.dwelling.rules.job import HomeRule, Job
from resisize.network.tables import LEAST_MAIN_PSI, LEAST_SUCTION_PSI

# No meter in either of the code's tables loses less, at any flow.
_LEAST_LIKELY_LOSS_PSI = 1


def _needs_no_figure(job: Job, tally: Tally) -> bool:
    lacking = [it for it in unknowns(job.home, job.demand.service_gpm) if it.check == tally.rule.code]
    for unknown in lacking:
        tally.needs(unknown.what, unknown.pointer)
    return not lacking


def _service(job: Job, tally: Tally) -> None:
    if not _needs_no_figure(job, tally):
        message = "No service was entered, so the loss from the main is not known. Enter its size and length."
        tally.add([warning("service_not_given", tally.rule.section, "/service", message)])
    elif job.home.service:
        tally.met()
    else:
        tally.does_not_apply()


@cache
def _meter_ratings_gpm() -> dict[str, Decimal]:
    return {size: rated for (size,), (rated,) in read_table("pipe/meter_ratings.csv").rows.items() if rated}


def _meter(job: Job, tally: Tally) -> None:
    meter, supply, flow, section = job.home.meter, job.home.supply, job.demand.service_gpm, tally.rule.section
    if not meter and supply.source == "public" and not supply.unmetered:
        tally.needs("the meter's size, or confirmation that the line is unmetered", "/meter/size_in")
        message = "No meter was entered, so its loss is not counted. Enter it, or say that the line is unmetered."
        tally.add([warning("meter_not_given", section, "/meter", message)])
    if not meter:
        return tally.does_not_apply()
    if supply.unmetered:
        tally.warn(
            "/supply/unmetered", "The line is said to be unmetered, and a meter is entered. Its loss is counted."
        )
    if flow > (rated := _meter_ratings_gpm().get(meter.size_in, flow)):
        message = (
            f"A {meter.size_in} in. meter is usually rated for at most {rated} gpm, and {figure(flow)} gpm "
            "would pass through it. Ask the utility whether it will do."
        )
        tally.add([warning("meter_over_rating", section, "/meter/size_in", message)])
        tally.needs_declaration(f"The utility accepts {figure(flow)} gpm through the {meter.size_in} in. meter.")
    if meter.loss_psi == 0:
        tally.needs("the meter's true loss, or a blank in place of 0: no meter loses nothing", "/meter/loss_psi")
    elif meter.loss_psi is not None:
        _ask_about_a_small_loss(meter, "the meter", flow, tally)
    elif meter.at_flow_gpm is not None:
        tally.warn("/meter/at_flow_gpm", "The meter has a flow for its loss, but no loss. The table's is counted.")
    return tally.met()


def _ask_about_a_small_loss(part: Device | Meter, name: str, flow_gpm: Decimal, tally: Tally) -> None:
    if loss_at(part, flow_gpm) < _LEAST_LIKELY_LOSS_PSI:
        known_at = f"{figure(part.at_flow_gpm or flow_gpm)} gpm"
        tally.needs_declaration(f"The maker of {name} gives only {psi(part.loss_psi or 0)} of loss at {known_at}.")


def _devices(job: Job, tally: Tally) -> None:
    if not job.home.devices:
        tally.needs_declaration(
            "No reducing valve, backflow preventer, softener, filter or other device is in the line.", general=True
        )
    for index, device in enumerate(job.home.devices):
        tally.met()
        is_backflow_preventer = "backflow_preventer" in device.kinds
        if is_backflow_preventer and not device.loss_psi:
            what = f"the maker's loss for {device.name}: no backflow preventer loses nothing"
            tally.needs(what, f"/devices/{index}/loss_psi")
        elif is_backflow_preventer:
            _ask_about_a_small_loss(device, device.name, job.demand.service_gpm, tally)
        elif device.counts and not device.loss_psi:
            _ask_about_no_loss(device, index, job.demand.service_gpm, tally)
        if not device.kinds:
            tally.needs("the kind of each device, since a reducing valve limits the pressure", f"/devices/{index}/type")
        if device.bypassed and device.counts:
            loss = psi(float(loss_at(device, job.demand.service_gpm)))
            message = f"Only a softener or filter may be bypassed, so the {loss} of {device.name} counts."
            tally.warn(f"/devices/{index}/bypassed", message)


def _ask_about_no_loss(device: Device, index: int, flow_gpm: Decimal, tally: Tally) -> None:
    flow = f"{figure(flow_gpm)} gpm"
    if device.at_flow_gpm is not None and exact(device.at_flow_gpm) < flow_gpm:
        tally.needs(f"the loss of {device.name} at {flow}: a loss of 0 cannot be scaled", f"/devices/{index}/loss_psi")
    else:
        tally.needs_declaration(f"The maker of {device.name} gives no loss at {flow}.")


def _reducing_valve(job: Job, tally: Tally) -> None:
    if _needs_no_figure(job, tally) and any(device.setting_psi for device in job.home.devices):
        tally.met()
    tally.does_not_apply()


def _arriving_psi(job: Job) -> float | None:
    """Return what reaches a booster at the gauge's level, if known. Any device may stand ahead of it."""
    home, flow = job.home, job.demand.service_gpm
    if job.inlet_loss_psi is None:
        return None
    return float(source_psi(home.supply, flow) - device_loss_psi(home, flow)) - job.inlet_loss_psi


def _after_lift(pressure_psi: float, height_ft: float | None) -> float:
    return round(pressure_psi - max(height_ft or 0, 0) * WATER_PSI_PER_FT, 6)


def _booster(job: Job, tally: Tally) -> None:
    """Check that the main still delivers the flow to it."""
    home, flow = job.home, job.demand.service_gpm
    if not (booster := home.supply.booster):
        return tally.does_not_apply()
    if not _needs_no_figure(job, tally):
        return None
    if (arriving_psi := _arriving_psi(job)) is None:
        return tally.needs("the losses of the service and the meter, to check its suction", "/service")
    if (suction_psi := _after_lift(arriving_psi, booster.elevation_ft)) < 0:
        message = (
            f"The main cannot deliver {figure(flow)} gpm to the booster: it falls {psi(-suction_psi)} short on the "
            "way. Use a larger service or meter, or feed the pump from a tank."
        )
        return tally.broken("/supply/booster", message)
    if booster.elevation_ft is None and _after_lift(arriving_psi, home.highest_ft) < 0:
        return tally.needs("the height of the booster, to check its suction", "/supply/booster/elevation_ft")
    return tally.met()


def _drawdown(job: Job, tally: Tally) -> None:
    home, flow = job.home, f"{figure(job.demand.service_gpm)} gpm"
    if home.supply.source != "public":
        return tally.does_not_apply()
    tally.met()
    main_psi = float(source_psi(home.supply, job.demand.service_gpm))
    if main_psi == 0:
        return tally.needs(f"a main that can deliver {flow}", "/supply/residual_psi")
    if main_psi < LEAST_MAIN_PSI:
        tally.needs_declaration(f"The utility accepts that its main falls to {psi(main_psi)} at {flow}.")
    if not (booster := home.supply.booster):
        return None
    arriving_psi = _arriving_psi(job)
    if arriving_psi is None:
        tally.needs("the losses of the service and the meter, to check the booster's suction", "/service")
    elif booster.elevation_ft is None and _after_lift(arriving_psi, home.highest_ft) < LEAST_SUCTION_PSI:
        tally.needs("the height of the booster, to check its suction", "/supply/booster/elevation_ft")
    elif (suction_psi := _after_lift(arriving_psi, booster.elevation_ft)) < 0:
        tally.needs(f"a service that brings {flow} to the booster", "/service/size_in")
    elif suction_psi < LEAST_SUCTION_PSI:
        tally.needs_declaration(f"The utility accepts {psi(suction_psi)} at the booster's suction, at {flow}.")
    return None


def _main(job: Job, tally: Tally) -> None:
    supply, flow = job.home.supply, job.demand.service_gpm
    if supply.flow_gpm is None and job.solved:
        tally.needs("a flow test of the main, since static pressure alone overstates it", "/supply/residual_psi")
    elif supply.flow_gpm is not None and exact(supply.flow_gpm) < flow:
        tally.needs(f"a flow test at {figure(flow)} gpm or more", "/supply/flow_gpm")
    else:
        tally.met()


def _pressure_switch(home: Dwelling, tally: Tally) -> None:
    """Ask where it is. With no valve on a plan, only the typed heights say how far the water rises from it."""
    tally.needs_declaration(
        "The pressure switch is at the service valve, with no service pipe between the two.", general=True
    )
    heights_ft = [home.lowest_ft, *(level.elevation_ft for level in home.levels)]
    heights_ft += [device.elevation_ft or 0 for device in home.devices]
    may_be_low = min(heights_ft) < 0 or any(room.type == "basement" for room in home.rooms)
    if may_be_low and not home.piping.valve:
        tally.needs_declaration(
            f"The height of the highest sprinkler, {figure(home.highest_ft)} ft, is measured from that switch."
        )


def _well_or_tank(job: Job, tally: Tally) -> None:
    supply, minutes, flow_gpm, cite = job.home.supply, job.demand.duration_min, job.drawn_gpm, job.edition.cite
    volume, flow = flow_gpm * minutes, f"{figure(flow_gpm)} gpm"
    tally.met()
    if not job.home.service:
        _pressure_switch(job.home, tally)
    if (short := volume - stored_gal(supply, minutes)) > 0:
        message = (
            f"Tank and well give {stored_work(supply, minutes)}, and {flow} for {minutes} minutes takes "
            f"{figure(volume)} gal. Store {figure(short)} gal more."
        )
        if supply.tank_gal is None and supply.well_yield_gpm is None:
            message = (
                f"Nothing shows that the supply holds {figure(volume)} gal. Give the tank, the well's yield, or both."
            )
        tally.add([error("capacity_short", cite("5.2"), "/supply/tank_gal", message)])
    pump, pointer = supply.pump_flow_gpm, "/supply/pump_flow_gpm"
    if pump is None:
        message = f"The pump was not checked. Give its flow: it must deliver {flow} at the cut-in pressure."
        tally.add([warning("pump_not_checked", cite("5"), pointer, message)])
        tally.needs("the pump's flow at its cut-in pressure", pointer)
    elif exact(pump) < flow_gpm:
        message = f"The pump delivers {figure(pump)} gpm, and the design needs {flow}. Use a larger pump."
        tally.add([error("pump_too_small", cite("5"), pointer, message)])
    elif exact(pump) < job.demand.service_gpm:
        shared = f"{figure(job.demand.service_gpm)} gpm"
        message = f"The pump covers the sprinklers, but not the {shared} of the shared service. Check it."
        tally.add([warning("pump_shared", cite("5"), pointer, message)])
        tally.needs(f"a pump that delivers the {shared} of the shared service", pointer)


def _source(job: Job, tally: Tally) -> None:
    (_main if job.home.supply.source == "public" else _well_or_tank)(job, tally)


RULES = (
    HomeRule("water_supply", "5", "The supply delivers the design flow", _source),
    HomeRule("water_service", "6.2.2", "The service pipe's loss is counted", _service, essential=True),
    HomeRule("water_meter", "6.2.2", "The meter's loss is counted", _meter),
    HomeRule("devices", "6.2.2", "Every device in the line is counted", _devices),
    HomeRule("reducing_valve", "6.2.2", "A reducing valve's setting is counted", _reducing_valve, essential=True),
    HomeRule("booster_pump", "5", "The booster gives the flow, and the main feeds it", _booster, essential=True),
    HomeRule("main_drawdown", "5", "The flow leaves enough pressure in the main and at a booster", _drawdown),
)
