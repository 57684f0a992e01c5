"""List the changes to pipe and water that could make a house pass. Each list has the least disruptive first."""

from collections.abc import Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal

from resisize.core.figures import exact, feet, gallons, gpm, joined, psi
from resisize.core.pipe import MATERIALS, NOMINAL_INCHES
from resisize.core.profile import Profile
from resisize.core.sentences import say
from resisize.dwelling.designer.trial import Change, change_to, together, tried
from resisize.dwelling.document import Supply
from resisize.dwelling.house.pipes import PipeKind, states_fittings
from resisize.dwelling.house.resolve import House
from resisize.dwelling.house.water import Water
from resisize.dwelling.rules.water import LEAST_METER_LOSS_PSI
from resisize.dwelling.sizing.hydraulics.calculation import HydraulicCalculation, calculate_as_drawn
from resisize.dwelling.sizing.method import Sizing
from resisize.dwelling.sizing.tables import lookup
from resisize.dwelling.sizing.tables.calculation import TableCalculation
from resisize.dwelling.sizing.worksheet import Pressure
from resisize.network.tables import RATED_PSI

PIPE_SIZES = ("3/4", "1", "1-1/4", "1-1/2", "2")
MATERIALS_TO_TRY = ("cpvc", "copper_m", "pex")
"""The tabled materials, from the one that carries most."""
_NEW_EQUIVALENT_LENGTH = "Enter the maker's equivalent length for the fittings of the new size."
_MOST_BYPASSES = 3
# What note b of Table P2904.6.2(1) allows for a service's fittings.
_FITTINGS_SHARE = 0.25


def _is_smaller(size_in: str, other_in: str) -> bool:
    return NOMINAL_INCHES[size_in] < NOMINAL_INCHES[other_in]


# The pipe


def other_pipes(tabled: TableCalculation) -> list[Change]:
    """Return each tabled pipe in place of all the pipe, its own material first."""
    piping = tabled.house.piping
    materials = [material for material in MATERIALS_TO_TRY if material != lookup.TABLED_AS.get(piping.material or "")]
    if piping.material and piping.material in lookup.TABLED_AS:
        materials.insert(0, piping.material)
    changes = []
    for material in materials:
        for kind in _sizes_worth_trying(material, tabled):
            if not piping.pieces and kind == (piping.material, piping.size_in):
                continue
            edits = {}
            for pointer in ("/piping", *piping.pieces):
                edits[f"{pointer}/material"] = kind.material
                edits[f"{pointer}/size_in"] = kind.size_in
            changes.append(change_to("use", kind.name, edits))
    return changes


def _sizes_worth_trying(material: str, tabled: TableCalculation) -> list[PipeKind]:
    """Return the tabled sizes within any velocity limit, and where 1 in. is over it, the next size that is not."""
    kinds = []
    for size_in in PIPE_SIZES:
        kind = PipeKind(material, size_in)
        if tabled.reach(kind).too_fast:
            continue
        kinds.append(kind)
        if not _is_smaller(size_in, lookup.PIPE_SIZES[-1]):
            break
    return kinds


def wider_pipe(house: House) -> list[Change]:
    """Return, for each size in turn, every piece that is smaller brought up to it."""
    piping = house.piping
    pointers = list(piping.pieces)
    changes = []
    for size_in in PIPE_SIZES:
        narrow = [index for index, kind in enumerate(piping.pieces.values()) if _is_smaller(kind.size_in, size_in)]
        if not narrow:
            continue
        edits = {f"{pointers[index]}/size_in": size_in for index in narrow}
        if piping.size_in and _is_smaller(piping.size_in, size_in):
            edits["/piping/size_in"] = size_in
        where = "all that is smaller"
        confirm = None
        if piping.segments:
            where = _segments_named(narrow, len(piping.segments))
            if any(piping.segments[index].equivalent_length_ft for index in narrow):
                confirm = _NEW_EQUIVALENT_LENGTH
        changes.append(change_to("use", f"{size_in} in. pipe for {where}", edits, confirm))
    return changes


def _segments_named(indexes: list[int], count: int) -> str:
    if len(indexes) == count:
        return "the whole run"
    noun = "segment" if len(indexes) == 1 else "segments"
    return f"{noun} {joined([str(index + 1) for index in indexes])}"


# The service, the meter and the devices


def larger_services(water: Water, sizes: Sequence[str]) -> list[Change]:
    """Return each of these sizes that is larger than the service."""
    service = water.service
    if not service:
        return []
    confirm = _NEW_EQUIVALENT_LENGTH if service.equivalent_length_ft else None
    larger = [size_in for size_in in sizes if _is_smaller(service.size_in, size_in)]
    return [change_to("use", f"a {size} in. service pipe", {"/service/size_in": size}, confirm) for size in larger]


def service_as_pipe(water: Water) -> list[Change]:
    """Return the service calculated as copper. The table is for the narrowest pipe that it may be, which loses more."""
    service = water.service
    if not service or states_fittings(service) or service.material not in (None, "copper_k", "copper_l"):
        return []
    material = service.material or "copper_k"
    fittings_ft = round(service.length_ft * _FITTINGS_SHARE, 1)
    what = f"the service as {MATERIALS.labels[material]}, if it is, with fittings of up to " + feet(fittings_ft)
    edits = {"/service/material": material, "/service/equivalent_length_ft": fittings_ft}
    return [change_to("calculate", what, edits, "Enter the service pipe's true material, and count its fittings.")]


def larger_meters(water: Water) -> list[Change]:
    """Return each tabled meter that is larger than the house's."""
    meter = water.meter
    if not meter:
        return []
    # A known loss belongs to the old meter.
    forgotten = {f"/meter/{field}": None for field in ("loss_psi", "at_flow_gpm") if getattr(meter, field) is not None}
    larger = [size_in for size_in in lookup.METER_SIZES if _is_smaller(meter.size_in, size_in)]
    return [change_to("use", f"a {size} in. meter", {"/meter/size_in": size, **forgotten}) for size in larger]


def actual_meter_loss(sizing: Sizing) -> list[Change]:
    """Return the most that the meter could really lose for the tables to pass the pipe, unless that is wishful."""
    meter = sizing.house.water.meter
    if not meter or meter.loss_psi:
        return []
    # A flow that was typed with no loss is not this loss's flow.
    forgotten = {} if meter.at_flow_gpm is None else {"/meter/at_flow_gpm": None}
    short_psi = _short_by_the_tables(tried(sizing, {"/meter/loss_psi": LEAST_METER_LOSS_PSI, **forgotten}).tabled)
    if short_psi is None or short_psi > 0:
        return []
    most_psi = (LEAST_METER_LOSS_PSI - short_psi).quantize(lookup.TENTH, ROUND_FLOOR)
    flow = gpm(sizing.tabled.demand.service_gpm)
    what = say("the meter's actual loss, if it is {most} or less at {flow}", most=psi(most_psi, 3), flow=flow)
    confirm = "Get the meter's loss from its maker or the utility, and enter that figure."
    return [change_to("use", what, {"/meter/loss_psi": float(most_psi), **forgotten}, confirm)]


def bypasses(water: Water) -> dict[int, Change]:
    """Return, by its index, the bypass of each of the few devices that may have one and lose the most."""
    devices = []
    for index, device in enumerate(water.devices):
        if device.loss_psi and device.counts and device.may_be_bypassed:
            devices.append((index, device))
    devices.sort(key=lambda indexed: -indexed[1].loss_psi)
    changes = {}
    for index, device in devices[:_MOST_BYPASSES]:
        edits = {f"/devices/{index}/bypassed": True}
        changes[index] = change_to("fit", f"an automatic bypass around {device.name}", edits)
    return changes


# The source


def more_water(sizing: Sizing) -> list[Change]:
    """Return the tank and the pump that a private supply lacks. Every remedy must include these."""
    water = sizing.house.water
    if not water.is_private:
        return []
    flow_gpm, minutes = sizing.drawn_gpm, sizing.demand.duration_min
    changes = []
    short_gal = flow_gpm * minutes - water.stored_gal(minutes)
    if short_gal > 0:
        tank_gal = (exact(water.supply.tank_gal or 0) + short_gal).to_integral_value(ROUND_CEILING)
        what = say("a tank with {volume} of usable water", volume=gallons(tank_gal))
        changes.append(change_to("use", what, {"/supply/tank_gal": float(tank_gal)}))
    if water.supply.pump_flow_gpm is not None and exact(water.supply.pump_flow_gpm) < flow_gpm:
        pump_gpm = flow_gpm.to_integral_value(ROUND_CEILING)
        what = say("a pump that delivers {flow}", flow=gpm(pump_gpm))
        changes.append(change_to("use", what, {"/supply/pump_flow_gpm": float(pump_gpm)}))
    return changes


def pipe_need_psi(tabled: TableCalculation) -> Decimal | None:
    """Return the least available pressure at which the tables would pass the design's pipe, if any would."""
    needs_psi = [tabled.pressure_to_reach(reach) for reach in tabled.candidates if not reach.too_fast]
    return min((need_psi for need_psi in needs_psi if need_psi is not None), default=None)


def _short_by_the_tables(tabled: TableCalculation) -> Decimal | None:
    """Return how much more pressure the design's pipe needs, if any would do. It is negative where some is over."""
    need_psi = pipe_need_psi(tabled)
    if tabled.available_psi is None or need_psi is None:
        return None
    short_psi = need_psi - tabled.available_psi
    if tabled.house.piping.is_drawn:
        solved = calculate_as_drawn(tabled.house, tabled.demand)
        if isinstance(solved, HydraulicCalculation):
            return max(short_psi, _short_by_hydraulics(solved))
    return short_psi


def _short_by_hydraulics(solved: HydraulicCalculation) -> Decimal:
    return round(Decimal(-solved.spare_psi), 4)


def pressure_for_the_tables(sizing: Sizing) -> list[Change]:
    """Return the pressure with which the tables would pass the pipe."""
    short_psi = _short_by_the_tables(sizing.tabled)
    if short_psi is None or short_psi <= 0:
        return []
    return _more_pressure(sizing.house, sizing.tabled.budget.as_result(), short_psi)


def pressure_for_hydraulics(sizing: Sizing) -> list[Change]:
    """Return the pressure with which a hydraulic calculation would pass the pipe."""
    solved = sizing.by_hydraulics
    if not isinstance(solved, HydraulicCalculation) or solved.spare_psi >= 0:
        return []
    return _more_pressure(sizing.house, solved.pressure, _short_by_hydraulics(solved))


def _more_pressure(house: House, pressure: Pressure, short_psi: Decimal) -> list[Change]:
    """Return the change that leaves this much more for the pipe, unless sprinklers are not rated for what it takes.

    It comes from a reducing valve's setting, and from the supply only where that is not enough.
    """
    supply_psi = _as_decimal(pressure.supply_psi)
    margin_psi = _as_decimal(pressure.margin_psi)
    reduction_psi = _as_decimal(pressure.valve_reduction_psi)
    reaching_psi = supply_psi - _as_decimal(pressure.service_loss_psi) - _as_decimal(pressure.meter_loss_psi)
    leaving_psi = reaching_psi - reduction_psi + short_psi
    parts = []
    if short_psi > reduction_psi:
        needed_psi = _with_margin(supply_psi - margin_psi + short_psi - reduction_psi, house.profile)
        leaving_psi += house.profile.margin_psi(needed_psi) - margin_psi
        parts.append(_stronger_supply(house.water.supply, needed_psi - supply_psi))
    for index, valve in enumerate(house.water.devices):
        setting_psi = (leaving_psi + house.water.valve_drop_psi(valve)).to_integral_value(ROUND_CEILING)
        if valve.setting_psi and setting_psi > exact(valve.setting_psi):
            what = f"the setting of {valve.name} to " + psi(setting_psi)
            confirm = "The valve must adjust that high, and the plumbing code must allow it at the fixtures."
            parts.append(change_to("raise", what, {f"/devices/{index}/setting_psi": float(setting_psi)}, confirm))
    change = together(parts)
    if not parts or max(change.edits.values()) > RATED_PSI:
        return []
    return [change]


def _as_decimal(value_psi: float | None) -> Decimal:
    return round(exact(value_psi or 0), 6)


def _with_margin(needed_psi: Decimal, profile: Profile) -> Decimal:
    """Return the supply pressure that leaves this much once the local margin is taken off."""
    margin = profile.safety_margin
    if not margin:
        return needed_psi
    return max(needed_psi + exact(margin.psi), needed_psi / (1 - exact(margin.percent) / 100))


def _stronger_supply(supply: Supply, more_psi: Decimal) -> Change:
    def raised(pressure_psi: float) -> float:
        return float((exact(pressure_psi) + more_psi).quantize(lookup.TENTH, ROUND_CEILING))

    if supply.booster:
        boost_psi = raised(supply.booster.pressure_psi)
        confirm = "Enter the new booster's figures from its curve."
        edits = {"/supply/booster/pressure_psi": boost_psi}
        return change_to("use", "a booster that adds " + psi(boost_psi), edits, confirm)
    edits = {f"/supply/{supply.pressure_field}": raised(supply.psi)}
    if supply.source == "private":
        confirm = "The pump must deliver the design flow at that pressure."
        return change_to("raise", "the pump cut-in to " + psi(raised(supply.psi)), edits, confirm)
    if supply.residual_psi is not None:
        edits["/supply/residual_psi"] = raised(supply.residual_psi)
    confirm = "The utility must confirm that pressure, or a booster pump must give it."
    return change_to("get", "a supply of " + psi(raised(supply.psi)), edits, confirm)
