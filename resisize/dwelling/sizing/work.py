"""Write out the work that both methods share: the plumbing's flow, the duration, the supply and the devices."""

from decimal import Decimal

from resisize.core.figures import exact, feet, figure, gallons, gpm, psi, square_feet
from resisize.core.sentences import run_together, say
from resisize.dwelling.document import Device, Meter
from resisize.dwelling.house.resolve import House
from resisize.dwelling.house.water import Water, loss_at, source_psi
from resisize.dwelling.sizing.flow import Demand


def domestic_work(house: House, demand: Demand) -> list[str]:
    """Return the lines for any flow that is added for the plumbing."""
    by_code = f"Plumbing ({house.edition.cite('5')})"
    lines: list[str] = []
    if demand.domestic_gpm:
        is_local = demand.domestic_gpm == exact(house.profile.domestic_flow_gpm)
        line = say(
            "{source}: {added} of domestic flow makes {total}.",
            source="Local rule" if is_local else by_code,
            added=gpm(demand.domestic_gpm),
            total=gpm(demand.flow_gpm),
        )
        lines.append(line)
    if demand.connection_gpm:
        line = say(
            "{source}: {added} more makes {total} up to where the stand-alone system leaves it.",
            source=by_code,
            added=gpm(demand.connection_gpm),
            total=gpm(demand.supply_gpm),
        )
        lines.append(line)
    return lines


def duration_work(house: House, minutes: int, flow_gpm: Decimal) -> list[str]:
    """Return the lines for the duration and the stored water."""
    limits = house.edition.limits
    section = house.edition.cite("5.2")
    duration = say(
        "Duration ({section}): {minutes} minutes for {size} ({fewer} only for one story under {small}). "
        "{flow} × {minutes} min = {volume}.",
        section=section,
        minutes=minutes,
        size=_size_of(house),
        fewer=limits.small_home_duration_min,
        small=square_feet(limits.small_home_sqft),
        flow=gpm(flow_gpm),
        volume=gallons(flow_gpm * minutes),
    )
    if not house.water.is_private:
        return [duration]
    return [duration, say("Tank and well ({section}): {sum}.", section=section, sum=stored_work(house.water, minutes))]


def _size_of(house: House) -> str:
    if house.stories > house.stated_stories:
        stories = f"the plan's {house.stories} floors of living space"
    elif house.stories == 1:
        stories = "1 story"
    else:
        stories = f"{house.stories} stories"
    size = f"{stories}, " + square_feet(house.floor_sqft)
    if house.floor_sqft > exact(house.stated_floor_sqft):
        size += " by its rooms"
    return size


def stored_work(water: Water, minutes: int) -> str:
    """Write out the sum of tank and well."""
    return say(
        "{tank} + {well} × {minutes} min = {stored}",
        tank=gallons(water.supply.tank_gal or 0),
        well=gpm(water.supply.well_yield_gpm or 0),
        minutes=minutes,
        stored=gallons(water.stored_gal(minutes)),
    )


def supply_work(house: House, service_gpm: Decimal) -> str:
    """Say where the supply pressure came from."""
    water = house.water
    if water.is_private:
        return f"Pump cut-in ({house.edition.cite('5.1')}), as entered."
    supply = water.supply
    main_psi = source_psi(supply, service_gpm)
    work = "Static pressure of the public main, as entered."
    if supply.residual_psi is not None and supply.flow_gpm:
        work = say(
            "The main at {flow}, by its flow test: {static} − ({static} − {residual}) × ({q} ÷ {test})^1.85 = {main}.",
            flow=gpm(service_gpm),
            static=figure(supply.psi),
            residual=figure(supply.residual_psi),
            q=figure(service_gpm),
            test=figure(supply.flow_gpm),
            main=psi(main_psi, 3),
        )
    if supply.booster:
        work += say(" The booster adds {boost} to {main}.", boost=psi(water.booster_psi, 3), main=figure(main_psi))
    return work


def rise_work(water: Water) -> str:
    """Return a sentence on where the rise starts, or "" where it starts at the gauge."""
    if not water.source_ft:
        return ""
    return "The rise counts from the pressure switch, which is at the valve, at " + feet(water.source_ft) + ". "


def loss_work(part: Device | Meter, flow_gpm: Decimal) -> str:
    """Return a typed loss as it is counted at this flow, with the work where it is scaled."""
    typed_psi = part.loss_psi or 0
    if part.at_flow_gpm is None:
        return psi(typed_psi, 3)
    if flow_gpm <= exact(part.at_flow_gpm):
        return psi(typed_psi, 3) + " at up to " + gpm(part.at_flow_gpm)
    return say(
        "{typed} × ({flow} ÷ {known_at})² = {loss}",
        typed=figure(typed_psi),
        flow=figure(flow_gpm),
        known_at=gpm(part.at_flow_gpm),
        loss=psi(loss_at(part, flow_gpm), 3),
    )


def device_work(water: Water, service_gpm: Decimal, reduction_psi: float) -> str:
    """Return the loss of each device, and what a reducing valve takes off."""
    if not water.devices:
        return "No devices were entered."
    losses = []
    for device in water.devices:
        if device.counts:
            losses.append(f"{device.name}: " + loss_work(device, service_gpm))
        else:
            losses.append(f"{device.name}: automatic bypass, " + psi(0))
    work = run_together(losses, "; ") + "."
    if any(device.counts and device.at_flow_gpm is None for device in water.devices):
        work += say(" Each loss must be the maker's at {flow}.", flow=gpm(service_gpm))
    valves = [_valve_work(device, water) for device in water.devices if device.setting_psi]
    if valves:
        effect = "is no less than"
        if reduction_psi:
            effect = say("takes {reduction} more off", reduction=psi(reduction_psi, 2))
        work += say(" {valves}, which {effect} what reaches it.", valves=run_together(valves, " and "), effect=effect)
    return work


def _valve_work(valve: Device, water: Water) -> str:
    work = f"{valve.name} is set at " + psi(valve.setting_psi or 0, 3)
    drop_psi = water.valve_drop_psi(valve)
    if drop_psi:
        work += say(", less {drop} for being below the gauge", drop=psi(drop_psi, 2))
    return work
