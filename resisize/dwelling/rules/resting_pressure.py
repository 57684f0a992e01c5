"""Check the static pressure against the ratings (P2904.2) and the plumbing's limit (P2904.3, P2903.3)."""

from resisize.core.checks import Tally
from resisize.core.figures import feet, psi
from resisize.core.pipe import WATER_PSI_PER_FT
from resisize.core.result import error, warning
from resisize.core.sentences import say
from resisize.dwelling.house.resolve import House
from resisize.dwelling.house.water import Water
from resisize.dwelling.rules.rule import HomeRule
from resisize.dwelling.sizing.method import Sizing
from resisize.network.tables import RATED_PSI

PEX_RATED_PSI = 80
"""NFPA 13D 5.2.2, second-hand: the least that plastic pipe of a multipurpose system must be rated for."""
PLUMBING_PSI = 80
"""IRC P2903.3: the most static pressure in a home's water pipe."""
_LOW_RATED_MATERIALS = ("pex", "pe_rt", "pe", "pvc")
# These only decide when to ask: a usual pressure switch's range, and a tall story.
_SWITCH_RANGE_PSI = 20
_TALL_STORY_FT = 12


def _lowest_ft(house: House) -> float:
    """Return the least height that any sprinkler or pipe is shown to have."""
    return min([house.lowest_ft, *house.piping.heights_ft])


def _after_fall(pressure_psi: float, from_ft: float, to_ft: float) -> float:
    """Return a pressure with what the fall adds to it. A rise earns no credit."""
    return round(pressure_psi + max(from_ft - to_ft, 0) * WATER_PSI_PER_FT, 6)


def _boost_psi(water: Water) -> float:
    """Return the most that a booster is known to add."""
    booster = water.supply.booster
    if not booster:
        return 0
    return max(booster.shutoff_psi or 0, booster.pressure_psi)


def _resting_psi(water: Water, height_ft: float, added_psi: float = 0) -> float:
    """Return the pressure at this height, with `added_psi` more from a pump that is ahead of any reducing valve."""
    pressures_psi = [_after_fall(water.supply.psi + added_psi, water.source_ft, height_ft)]
    for device in water.devices:
        # A valve that can be bypassed holds nothing back.
        if device.setting_psi and not device.bypassed:
            pressures_psi.append(_after_fall(device.setting_psi, water.valve_height_ft(device) or 0, height_ft))
    return min(pressures_psi)


def _could_be_psi(water: Water, height_ft: float) -> float:
    """Return the pressure at this height with a usual cut-out, and with a booster after any reducing valve."""
    switch_range_psi = _SWITCH_RANGE_PSI if water.is_private else 0
    return _resting_psi(water, height_ft, switch_range_psi) + _boost_psi(water)


def _cuts_out_over(water: Water, height_ft: float, limit_psi: float) -> bool:
    """Return whether a pump that cuts in at the limit must pass it, however narrow the range of its switch."""
    return water.is_private and _resting_psi(water, height_ft, 0.001) > limit_psi


def _lacks_a_setting(water: Water) -> bool:
    return any(device.is_reducing_valve and not device.setting_psi for device in water.devices)


def _ask_for_the_boosters_shutoff(water: Water, tally: Tally) -> None:
    if _lacks_the_boosters_shutoff(water):
        tally.needs("the pressure that the booster adds at no flow", "/supply/booster/shutoff_psi")


def _lacks_the_boosters_shutoff(water: Water) -> bool:
    return water.supply.booster is not None and water.supply.booster.shutoff_psi is None


def _over_the_limit(house: House, resting_psi: float, limit_psi: float) -> str:
    """Start a sentence that says how the highest pressure passes a limit. It ends with that limit."""
    fall_ft = house.water.source_ft - _lowest_ft(house)
    return say(
        "With nothing flowing the pressure reaches {resting}{fall}, {over} the {limit}",
        resting=psi(resting_psi),
        fall=say(", with the fall of {fall} from the gauge", fall=feet(fall_ft)) if fall_ft > 0 else "",
        over="over" if resting_psi > limit_psi else "and the pump cuts out over",
        limit=psi(limit_psi),
    )


def _pressure_rating(sizing: Sizing, tally: Tally) -> None:
    house = sizing.house
    water = house.water
    if water.supply.psi > RATED_PSI:
        message = psi(water.supply.psi) + " is over the " + psi(RATED_PSI) + " that most sprinklers are rated for."
        tally.add([warning("pressure_high", tally.rule.section, water.pressure_pointer(), message + " Check it.")])
    if _lacks_a_setting(water):
        tally.needs("the reducing valve's setting", "/devices")
        return
    # Pipe from a valve of unknown height is taken to come down to the gauge, and a booster to stand after any valve.
    lowest_ft = _lowest_ft(house)
    if house.piping.valve_ft is None:
        lowest_ft = min(lowest_ft, 0)
    highest_psi = _resting_psi(water, lowest_ft) + _boost_psi(water)
    ratings = (
        (RATED_PSI, "that sprinklers are rated for", water.pressure_pointer()),
        (house.piping.rated_psi, "of the pipe", "/piping/rated_psi"),
    )
    for limit_psi, whose, pointer in ratings:
        if limit_psi and (highest_psi > limit_psi or _cuts_out_over(water, lowest_ft, limit_psi)):
            way_on = "Add a reducing valve, or lower its setting."
            over = _over_the_limit(house, highest_psi, limit_psi) + f" {whose}. {way_on}"
            tally.add([error("over_pressure", tally.rule.section, pointer, over)])
            return
    _ask_for_the_boosters_shutoff(water, tally)
    _near_a_rating(house, lowest_ft, tally)
    tally.met()


def _near_a_rating(house: House, lowest_ft: float, tally: Tally) -> None:
    """Ask for more wherever what is unstated could put the pressure over a rating."""
    piping = house.piping
    could_be_ft = lowest_ft
    if not house.lowest_is_known:
        could_be_ft = min(lowest_ft, house.lowest_ft - _TALL_STORY_FT * house.stated_stories)
    could_be_psi = _could_be_psi(house.water, could_be_ft)
    may_be_low_rated = not piping.rated_psi and not piping.materials.isdisjoint(_LOW_RATED_MATERIALS)
    if may_be_low_rated and could_be_psi > PEX_RATED_PSI:
        tally.needs("the pipe's pressure rating, since it may hold over " + psi(PEX_RATED_PSI), "/piping/rated_psi")
    limit_psi = min(RATED_PSI, piping.rated_psi or RATED_PSI)
    if _could_be_psi(house.water, lowest_ft) > limit_psi:
        tally.needs_declaration("The pump cuts out before the lowest pipe and sprinkler reach " + psi(limit_psi) + ".")
    elif could_be_psi > limit_psi:
        tally.needs("the height of the lowest sprinkler, which may see over " + psi(limit_psi), "/lowest_sprinkler_ft")


def _plumbing_could_be_ft(house: House) -> float:
    """Return how low the plumbing could be, where the design hints at a floor below the gauge and does not say."""
    if house.may_have_a_floor_below_the_gauge and not house.lowest_is_known:
        return min(_lowest_ft(house), house.highest_ft - _TALL_STORY_FT * house.stated_stories)
    return _lowest_ft(house)


def _plumbing_pressure(sizing: Sizing, tally: Tally) -> None:
    house = sizing.house
    water = house.water
    if house.system.type == "stand_alone":
        tally.does_not_apply()
    elif _lacks_a_setting(water):
        tally.needs("the reducing valve's setting", "/devices")
    elif not _lacks_the_boosters_shutoff(water) and _could_be_psi(water, _plumbing_could_be_ft(house)) <= PLUMBING_PSI:
        tally.met()
    elif house.system.type is None:
        what = say("the kind of system, since multipurpose pipe may hold {most} at most", most=psi(PLUMBING_PSI))
        tally.needs(what, "/system/type")
    else:
        _ask_for_the_boosters_shutoff(water, tally)
        _near_the_plumbings_limit(house, tally)


def _near_the_plumbings_limit(house: House, tally: Tally) -> None:
    """Fail what is sure to be over the limit, and ask about what only could be."""
    water = house.water
    lowest_ft = _lowest_ft(house)
    resting_psi = _resting_psi(water, lowest_ft, _boost_psi(water))
    if resting_psi > PLUMBING_PSI or _cuts_out_over(water, lowest_ft, PLUMBING_PSI):
        _over_the_plumbings_limit(house, resting_psi, tally)
        return
    if _plumbing_could_be_ft(house) < lowest_ft:
        what = "the height of the lowest sprinkler, since the plumbing there may see over " + psi(PLUMBING_PSI)
        tally.needs(what, "/lowest_sprinkler_ft")
    if _could_be_psi(water, lowest_ft) <= PLUMBING_PSI:
        return
    if water.supply.booster:
        statement = "The reducing valve stands after the booster, and holds the plumbing to {resting}."
        tally.needs_declaration(say(statement, resting=psi(resting_psi)))
    else:
        statement = "The pump cuts in at {cut_in}, and out before the plumbing has {most}."
        tally.needs_declaration(say(statement, cut_in=psi(water.supply.psi), most=psi(PLUMBING_PSI)))


def _over_the_plumbings_limit(house: House, resting_psi: float, tally: Tally) -> None:
    pointer = "/devices"
    way_on = "Add a reducing valve to the devices, with its setting and its loss."
    for index, device in enumerate(house.water.devices):
        if device.setting_psi and device.bypassed:
            pointer = f"/devices/{index}/bypassed"
            way_on = f"Take the bypass off {device.name}."
        elif device.setting_psi:
            pointer = f"/devices/{index}/setting_psi"
            way_on = f"Lower the setting of {device.name}."
    over = _over_the_limit(house, resting_psi, PLUMBING_PSI)
    tally.broken(pointer, over + f" that multipurpose pipe may hold. {way_on}")


RULES = (
    HomeRule("pressure_rating", "2", "No sprinkler or pipe is over its pressure rating", _pressure_rating),
    HomeRule("plumbing_pressure", "3", "Multipurpose pipe holds " + psi(PLUMBING_PSI) + " at most", _plumbing_pressure),
)
