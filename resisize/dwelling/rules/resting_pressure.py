"""Check the static pressure against the ratings (P2904.2) and the plumbing's limit (P2904.3, P2903.3)."""

from resisize.core.checks import Tally
from resisize.core.figures import figure, psi
from resisize.core.pipe import WATER_PSI_PER_FT
from resisize.core.result import error, warning
from resisize.dwelling.document import Dwelling
from resisize.dwelling.house.pipes import materials
from resisize.dwelling.house.water import source_ft, valve_height_ft
from resisize.dwelling.rules.job import HomeRule, Job
from resisize.network.tables import RATED_PSI

PEX_RATED_PSI = 80
"""NFPA 13D 5.2.2, second-hand: the least that plastic pipe of a multipurpose system must be rated for."""
PLUMBING_PSI = 80
"""IRC P2903.3: the most static pressure in a home's water pipe."""
# These only decide when to ask: a usual pressure switch's range, a tall story and a low one.
_SWITCH_RANGE_PSI, _STORY_FT, _LOW_STORY_FT = 20, 12, 7


def _lowest_ft(home: Dwelling) -> float:
    """Return the least height that any sprinkler or pipe is shown to have."""
    heights_ft = [home.lowest_ft, *(joint.elevation_ft for joint in home.piping.joints)]
    if home.piping.valve:
        heights_ft.append(home.piping.valve.elevation_ft)
    return min(heights_ft)


def _after_fall(pressure_psi: float, from_ft: float, to_ft: float) -> float:
    """Return a pressure with what the fall adds to it. A rise earns no credit."""
    return round(pressure_psi + max(from_ft - to_ft, 0) * WATER_PSI_PER_FT, 6)


def _boost_psi(home: Dwelling) -> float:
    booster = home.supply.booster
    return max(booster.shutoff_psi or 0, booster.pressure_psi) if booster else 0


def _resting_psi(home: Dwelling, at_ft: float, added_psi: float = 0) -> float:
    """Return the pressure at this height, with `added_psi` more from a pump that is ahead of any reducing valve."""
    pressures_psi = [_after_fall(home.supply.psi + added_psi, source_ft(home), at_ft)]
    for device in home.devices:
        # A valve that can be bypassed holds nothing back.
        if device.setting_psi and not device.bypassed:
            pressures_psi.append(_after_fall(device.setting_psi, valve_height_ft(device, home) or 0, at_ft))
    return min(pressures_psi)


def _switch_range_psi(home: Dwelling) -> float:
    return _SWITCH_RANGE_PSI if home.supply.source == "private" else 0


def _could_be_psi(home: Dwelling, at_ft: float) -> float:
    """Return the pressure at this height with a usual cut-out, and with a booster after any reducing valve."""
    return _resting_psi(home, at_ft, _switch_range_psi(home)) + _boost_psi(home)


def _lowest_is_known(home: Dwelling) -> bool:
    return home.lowest_sprinkler_ft is not None or all(room.outline_ft for room in home.rooms if room.sprinklers)


def _lacks_a_setting(home: Dwelling) -> bool:
    return any(device.is_reducing_valve and not device.setting_psi for device in home.devices)


def _reaches(home: Dwelling, resting_psi: float) -> str:
    """Return the start of a sentence on the highest pressure."""
    fall_ft = source_ft(home) - _lowest_ft(home)
    fall = f", with the fall of {figure(fall_ft)} ft from the gauge" if fall_ft > 0 else ""
    return f"With nothing flowing the pressure reaches {psi(resting_psi)}{fall}"


def _pressure_rating(job: Job, tally: Tally) -> None:
    home, supply = job.home, job.home.supply
    source = f"/supply/{supply.pressure_field}"
    if supply.psi > RATED_PSI:
        message = f"{psi(supply.psi)} is over the {psi(RATED_PSI)} that most sprinklers are rated for. Check it."
        tally.add([warning("pressure_high", tally.rule.section, source, message)])
    if _lacks_a_setting(home):
        return tally.needs("the reducing valve's setting", "/devices")
    # Pipe that is not drawn is taken to come down to the gauge, and a booster to stand after any valve.
    lowest_ft = _lowest_ft(home) if home.piping.valve else min(_lowest_ft(home), 0)
    highest_psi = _resting_psi(home, lowest_ft) + _boost_psi(home)
    for limit, what, pointer in (
        (RATED_PSI, "that sprinklers are rated for", source),
        (home.piping.rated_psi, "of the pipe", "/piping/rated_psi"),
    ):
        if limit and (highest_psi > limit or _cuts_out_over(home, lowest_ft, limit)):
            message = (
                f"{_reaches(home, highest_psi)}, {_over(highest_psi, limit)} the {psi(limit)} {what}. "
                "Add a reducing valve, or lower its setting."
            )
            return tally.add([error("over_pressure", tally.rule.section, pointer, message)])
    if supply.booster and not supply.booster.shutoff_psi:
        tally.needs("the pressure that the booster adds at no flow", "/supply/booster/shutoff_psi")
    _near_a_rating(home, lowest_ft, tally)
    return tally.met()


def _cuts_out_over(home: Dwelling, at_ft: float, limit_psi: float) -> bool:
    """Return whether a pump that cuts in at the limit must pass it, however narrow the range of its switch."""
    return home.supply.source == "private" and _resting_psi(home, at_ft, 0.001) > limit_psi


def _over(resting_psi: float, limit_psi: float) -> str:
    return "over" if resting_psi > limit_psi else "and the pump cuts out over"


def _near_a_rating(home: Dwelling, lowest_ft: float, tally: Tally) -> None:
    """Ask for more wherever what is unstated could put the pressure over a rating."""
    could_be_ft = lowest_ft
    if not _lowest_is_known(home):
        could_be_ft = min(lowest_ft, home.lowest_ft - _STORY_FT * home.stories)
    could_be_psi = _could_be_psi(home, could_be_ft)
    named, limit = materials(home.piping), min(RATED_PSI, home.piping.rated_psi or RATED_PSI)
    if not home.piping.rated_psi and named & {"pex", "pe_rt", "pe", "pvc"} and could_be_psi > PEX_RATED_PSI:
        tally.needs(f"the pipe's pressure rating, since it may hold over {PEX_RATED_PSI} psi", "/piping/rated_psi")
    if _could_be_psi(home, lowest_ft) > limit:
        tally.needs_declaration(f"The pump cuts out before the lowest pipe and sprinkler reach {psi(limit)}.")
    elif could_be_psi > limit:
        tally.needs(f"the height of the lowest sprinkler, which may see over {psi(limit)}", "/lowest_sprinkler_ft")


def _plumbing_could_be_ft(home: Dwelling) -> float:
    """Return how low the plumbing could be, where the design hints at a floor below the gauge and does not say."""
    has_basement = any(room.type == "basement" for room in home.rooms)
    if not _lowest_is_known(home) and (has_basement or home.highest_ft < _LOW_STORY_FT * home.stories):
        return min(_lowest_ft(home), home.highest_ft - _STORY_FT * home.stories)
    return _lowest_ft(home)


def _plumbing_pressure(job: Job, tally: Tally) -> None:
    home, booster = job.home, job.home.supply.booster
    lacks_shutoff = booster is not None and booster.shutoff_psi is None
    if home.system.type == "stand_alone":
        tally.does_not_apply()
    elif _lacks_a_setting(home):
        tally.needs("the reducing valve's setting", "/devices")
    elif not lacks_shutoff and _could_be_psi(home, _plumbing_could_be_ft(home)) <= PLUMBING_PSI:
        tally.met()
    elif home.system.type is None:
        tally.needs(f"the kind of system, since multipurpose pipe may hold {PLUMBING_PSI} psi at most", "/system/type")
    else:
        if lacks_shutoff:
            tally.needs("the pressure that the booster adds at no flow", "/supply/booster/shutoff_psi")
        _near_the_plumbings_limit(home, tally)


def _near_the_plumbings_limit(home: Dwelling, tally: Tally) -> None:
    """Fail what is sure to be over the limit, and ask about what only could be."""
    lowest_ft = _lowest_ft(home)
    resting_psi = _resting_psi(home, lowest_ft, _boost_psi(home))
    if resting_psi > PLUMBING_PSI or _cuts_out_over(home, lowest_ft, PLUMBING_PSI):
        _over_the_plumbings_limit(home, resting_psi, tally)
        return
    if _plumbing_could_be_ft(home) < lowest_ft:
        what = f"the height of the lowest sprinkler, since the plumbing there may see over {PLUMBING_PSI} psi"
        tally.needs(what, "/lowest_sprinkler_ft")
    if _could_be_psi(home, lowest_ft) <= PLUMBING_PSI:
        return
    if home.supply.booster:
        statement = f"The reducing valve stands after the booster, and holds the plumbing to {psi(resting_psi)}."
    else:
        statement = f"The pump cuts in at {psi(home.supply.psi)}, and out before the plumbing has {PLUMBING_PSI} psi."
    tally.needs_declaration(statement)


def _over_the_plumbings_limit(home: Dwelling, resting_psi: float, tally: Tally) -> None:
    pointer, remedy = "/devices", "Add a reducing valve to the devices, with its setting and its loss."
    for index, device in enumerate(home.devices):
        if device.setting_psi and device.bypassed:
            pointer, remedy = f"/devices/{index}/bypassed", f"Take the bypass off {device.name}."
        elif device.setting_psi:
            pointer, remedy = f"/devices/{index}/setting_psi", f"Lower the setting of {device.name}."
    limit = f"{_over(resting_psi, PLUMBING_PSI)} the {PLUMBING_PSI} psi that multipurpose pipe may hold"
    tally.broken(pointer, f"{_reaches(home, resting_psi)}, {limit}. {remedy}")


RULES = (
    HomeRule("pressure_rating", "2", "No sprinkler or pipe is over its pressure rating", _pressure_rating),
    HomeRule("plumbing_pressure", "3", f"Multipurpose pipe holds {PLUMBING_PSI} psi at most", _plumbing_pressure),
)
