"""Writes out the work that both methods share: design flow, duration, supply and devices."""

from decimal import Decimal

from resisize.core.figures import figure
from resisize.core.profile import Profile
from resisize.dwelling.document import Dwelling
from resisize.dwelling.flow import SMALL_HOME_SQFT, Demand
from resisize.dwelling.supply import stored_work


def flow_work(home: Dwelling, demand: Demand, profile: Profile) -> list[str]:
    """How the design flow, duration and volume were found, a line each."""
    lines = [
        f"Design flow (2904.4.2): {demand.governing.room.name} needs the most. {demand.governing.work}",
        *domestic_work(demand, profile),
    ]
    return lines + water_work(home, demand.flow_gpm, demand.duration_min)


def domestic_work(demand: Demand, profile: Profile) -> list[str]:
    """The line for a local domestic flow, if there is one."""
    if not profile.domestic_flow_gpm:
        return []
    return [
        f"Local rule: {figure(profile.domestic_flow_gpm)} gpm of domestic flow makes {figure(demand.flow_gpm)} gpm."
    ]


def water_work(home: Dwelling, flow_gpm: Decimal, minutes: int) -> list[str]:
    """The lines for the duration and the stored water (2904.5.2)."""
    size = f"{home.stories} {'story' if home.stories == 1 else 'stories'}, {figure(home.floor_area_sqft)} sq ft"
    lines = [
        f"Duration (2904.5.2): {minutes} minutes for {size} (7 only for one story under {SMALL_HOME_SQFT:,} sq ft). "
        f"{figure(flow_gpm)} gpm × {minutes} min = {figure(flow_gpm * minutes)} gal."
    ]
    if home.supply.source == "private":
        lines.append(f"Tank and well (2904.5.2): {stored_work(home.supply, minutes)}.")
    return lines


def supply_work(home: Dwelling) -> str:
    """Where the supply pressure came from."""
    source = "Static pressure of the public main" if home.supply.source == "public" else "Pump cut-in (2904.5.1)"
    return f"{source}, as entered."


def device_work(home: Dwelling, service_flow_gpm: Decimal) -> str:
    """The loss of each device."""
    if not home.devices:
        return "No devices were entered."
    each = (f"{it.name}: {'automatic bypass, 0' if it.bypassed else figure(it.loss_psi)} psi" for it in home.devices)
    return f"{'; '.join(each)}. Each loss must be the maker's at {figure(service_flow_gpm)} gpm."
