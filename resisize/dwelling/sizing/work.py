"""Writes out the work that both methods share: design flow, duration, supply and devices."""

from decimal import Decimal

from resisize.core.figures import exact, figure
from resisize.core.profile import Profile
from resisize.dwelling.document import Device, Dwelling, Meter
from resisize.dwelling.house.water import booster_psi, loss_at, source_ft, source_psi, stored_work, valve_drop_psi
from resisize.dwelling.sizing.flow import Demand


def flow_work(home: Dwelling, demand: Demand, profile: Profile) -> list[str]:
    """How the design flow, duration and volume were found, a line each."""
    governing = demand.governing
    return [
        f"Design flow ({demand.edition.cite('4.2')}): {governing.room.name} needs the most. {governing.work}",
        *domestic_work(demand, profile),
        *water_work(home, demand, demand.supply_gpm),
    ]


def domestic_work(demand: Demand, profile: Profile) -> list[str]:
    """The lines for any flow that is added for the plumbing."""
    by_code, lines = f"Plumbing ({demand.edition.cite('5')})", []
    if demand.domestic_gpm:
        source = "Local rule" if demand.domestic_gpm == exact(profile.domestic_flow_gpm) else by_code
        lines.append(
            f"{source}: {figure(demand.domestic_gpm)} gpm of domestic flow makes {figure(demand.flow_gpm)} gpm."
        )
    if demand.connection_gpm:
        lines.append(
            f"{by_code}: {figure(demand.connection_gpm)} gpm more makes {figure(demand.supply_gpm)} gpm up to where "
            "the stand-alone system leaves it."
        )
    return lines


def water_work(home: Dwelling, demand: Demand, flow_gpm: Decimal) -> list[str]:
    """The lines for the duration and the stored water."""
    minutes, limits, section = demand.duration_min, demand.edition.limits, demand.edition.cite("5.2")
    stories = f"{home.stories} {'story' if home.stories == 1 else 'stories'}"
    if demand.stories > home.stories:
        stories = f"the plan's {demand.stories} floors of living space"
    size = f"{stories}, {figure(demand.floor_sqft)} sq ft"
    if demand.floor_sqft > exact(home.floor_area_sqft):
        size += " by its rooms"
    lines = [
        f"Duration ({section}): {minutes} minutes for {size} ({limits.small_home_duration_min} only for one story "
        f"under {limits.small_home_sqft:,} sq ft). "
        f"{figure(flow_gpm)} gpm × {minutes} min = {figure(flow_gpm * minutes)} gal."
    ]
    if home.supply.source == "private":
        lines.append(f"Tank and well ({section}): {stored_work(home.supply, minutes)}.")
    return lines


def supply_work(home: Dwelling, demand: Demand) -> str:
    """Where the supply pressure came from."""
    supply, flow = home.supply, demand.service_gpm
    if supply.source == "private":
        return f"Pump cut-in ({demand.edition.cite('5.1')}), as entered."
    work = "Static pressure of the public main, as entered."
    if supply.residual_psi is not None and supply.flow_gpm:
        static = figure(supply.psi)
        work = (
            f"The main at {figure(flow)} gpm, by its flow test: "
            f"{static} − ({static} − {figure(supply.residual_psi)}) × "
            f"({figure(flow)} ÷ {figure(supply.flow_gpm)})^1.85 = {figure(source_psi(supply, flow))} psi."
        )
    if supply.booster:
        work += f" The booster adds {figure(booster_psi(supply))} psi to {figure(source_psi(supply, flow))}."
    return work


def rise_work(home: Dwelling) -> str:
    """Return a sentence on where the rise starts, or "" where it starts at the gauge."""
    if not source_ft(home):
        return ""
    return f"The rise counts from the pressure switch, which is at the valve, at {figure(source_ft(home))} ft. "


def loss_work(part: Device | Meter, flow_gpm: Decimal) -> str:
    """Return a typed loss as it is counted at this flow, with the work where it is scaled."""
    typed = figure(part.loss_psi or 0)
    if part.at_flow_gpm is None:
        return f"{typed} psi"
    if flow_gpm <= exact(part.at_flow_gpm):
        return f"{typed} psi at up to {figure(part.at_flow_gpm)} gpm"
    return f"{typed} × ({figure(flow_gpm)} ÷ {figure(part.at_flow_gpm)} gpm)² = {figure(loss_at(part, flow_gpm))} psi"


def device_work(home: Dwelling, service_gpm: Decimal, reduction_psi: float) -> str:
    """Return the loss of each device, and what a reducing valve takes off."""
    if not home.devices:
        return "No devices were entered."
    losses = []
    for device in home.devices:
        if device.counts:
            losses.append(f"{device.name}: {loss_work(device, service_gpm)}")
        else:
            losses.append(f"{device.name}: automatic bypass, 0 psi")
    work = f"{'; '.join(losses)}."
    if any(device.counts and device.at_flow_gpm is None for device in home.devices):
        work += f" Each loss must be the maker's at {figure(service_gpm)} gpm."
    valves = [_valve_work(device, home) for device in home.devices if device.setting_psi]
    if valves:
        taken = f"takes {figure(reduction_psi, 2)} psi more off" if reduction_psi else "is no less than"
        work += f" {' and '.join(valves)}, which {taken} what reaches it."
    return work


def _valve_work(valve: Device, home: Dwelling) -> str:
    drop = valve_drop_psi(valve, home)
    low = f", less {figure(drop, 2)} psi for being below the gauge" if drop else ""
    return f"{valve.name} is set at {figure(valve.setting_psi or 0)} psi{low}"
