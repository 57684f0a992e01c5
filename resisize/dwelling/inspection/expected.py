"""What a design leads the inspector to expect at each item of P2904.8."""

from collections.abc import Iterator

from resisize.core.figures import counted, figure, joined
from resisize.dwelling.document import Device, Dwelling
from resisize.dwelling.document.edition import Edition
from resisize.dwelling.document.room import OBSTRUCTIONS
from resisize.dwelling.house.pipes import (
    HousePiping,
)
from resisize.dwelling.house.resolve import House
from resisize.dwelling.house.surroundings import hot_place
from resisize.dwelling.inspection.expected_pipe import expected_pipe, sentences
from resisize.dwelling.result.models import DwellingResult
from resisize.dwelling.rules.temperature import rating_range

# Where the inspector verifies what no calculation can settle. Any other check goes with the sprinklers' locations.
_VERIFIED_AT = {
    **dict.fromkeys(("temperature_rating", "heat_source_distance"), "temperature_ratings"),
    **dict.fromkeys(("water_meter", "calculated_losses"), "no_added_devices"),
    "height_fits_stories": "pipe_length",
    "pressure_rating": "pump_starts",
}
_ITEMS_OF_THEIR_OWN = ("obstructions", "devices")
BEYOND_ROOMS = "beyond_rooms"


def has_pump(home: Dwelling) -> bool:
    """Whether the sprinklers rely on a pump: a well's, a tank's or a booster."""
    return home.supply.source == "private" or home.supply.booster is not None


def expected_of(house: House, result: DwellingResult) -> dict[str, str]:
    """What this design calls for, by checklist id, and under BEYOND_ROOMS what no room's count says."""
    home = house.document
    edition, limits = house.edition, house.edition.limits
    counts = (f"{room.name}: {room.sprinkler_count or 'none'}" for room in home.rooms)
    total = counted(sum(room.sprinkler_count for room in home.rooms), "sprinkler")
    spacings = (f"{it.name} at least {figure(it.min_spacing_ft)} ft apart" for it in home.listings if it.min_spacing_ft)
    sizes, lengths = expected_pipe(house, result)
    expected = {
        "sprinkler_locations": sentences(*spacings, *_further_locations(edition), *_lintels(house)),
        "obstructions": sentences(
            f"Fans and ceiling lights over {figure(limits.pendent_clear_ft)} ft from a pendent and over "
            f"{figure(limits.sidewall_clear_ft)} ft from a sidewall",
            f"Other obstructions by Figure {edition.cite('2.4.2')} or the maker's instructions",
            *_extra_sprinklers(house),
        ),
        "temperature_ratings": _ratings(house),
        "pipe_size": sizes,
        "pipe_length": lengths,
        "plastic_pipe_listed": sentences(*_markings(home)),
        "pipe_support": "Spacing and type of supports as the makers give them.",
        "pipe_test": f"Tested as {edition.sections.pipe_test} requires.",
        "sprinklers_unhindered": f"{total}, none painted, caulked, altered or covered.",
        "pump_starts": sentences(*_pump(home, edition, result)),
        "no_added_devices": sentences(_devices(home), *_plumbing(home, edition)),
        "sign_and_manual": (
            f"The sign or tag at the main shutoff valve, worded as Section {edition.cite('7')} prescribes."
        ),
    }
    for check in result.checks:
        if check.declaration and check.code not in _ITEMS_OF_THEIR_OWN:
            lead = f"Verify what {check.declared_by} declared" if check.declared_by else "Verify"
            expected[_VERIFIED_AT.get(check.code, "sprinkler_locations")] += f" {lead}: {check.declaration}"
    expected[BEYOND_ROOMS] = expected["sprinkler_locations"].strip()
    expected["sprinkler_locations"] = sentences(f"{total} in all", "; ".join(counts), expected[BEYOND_ROOMS])
    return expected


def _further_locations(edition: Edition) -> Iterator[str]:
    """A design that leaves such a space out would not show that it needs sprinklers."""
    if edition.rules.garage_sprinklers:
        yield f"Any attached garage has sprinklers ({edition.cite_option('garage_sprinklers', 'garages')})"
    if edition.rules.carport_sprinklers:
        yield f"Any carport under living space has sprinklers ({edition.cite('garages')})"
    if edition.rules.habitable_attic_sprinklers:
        yield f"Any habitable attic has sprinklers ({edition.cite_option('habitable_attic_sprinklers', '1.1')})"


def _lintels(house: House) -> Iterator[str]:
    joint = [joined([room.name for room in rooms]) for rooms in house.compartments if rooms[1:]]
    if joint:
        yield f"Counted as one room: {'; '.join(joint)}"
    if house.compartments[1:]:
        depth, section = figure(house.edition.limits.lintel_in), house.edition.cite("4.2")
        yield f"Each opening between {'other ' if joint else ''}rooms has a lintel of {depth} in. or more ({section})"


def _extra_sprinklers(house: House) -> Iterator[str]:
    for head in house.sprinklers:
        for obstruction in head.near.obstacles or ():
            if obstruction.has_extra_sprinkler:
                yield f"{head.room.name}: an extra sprinkler for the {OBSTRUCTIONS.labels[obstruction.type].lower()}"


def _ratings(house: House) -> str:
    edition = house.edition
    usual, near_heat = map(rating_range, (edition.limits.usual_rating_f, edition.limits.intermediate_rating_f))
    rooms: dict[str, dict[str, None]] = {}
    for head in house.sprinklers:
        hot = hot_place(head.near, head.room.type, edition)
        allowed = near_heat if hot else f"{usual}, or {near_heat} where {edition.cite('2.2')} calls for it"
        rating = f"{figure(head.temperature_f)} °F" if head.temperature_f else f"Rating not given ({allowed})"
        rooms.setdefault(rating, {})[head.room.name + (f", {hot}" if hot else "")] = None
    return sentences(*(f"{rating}: {'; '.join(names)}" for rating, names in rooms.items()))


def _markings(home: Dwelling) -> Iterator[str]:
    if not HousePiping(home.piping, None).may_be_plastic:
        yield "Does not apply: the pipe is metal"
        return
    yield "The pipe's markings show its listing for residential fire sprinklers"
    if home.piping.rated_psi:
        yield f"It is rated for {figure(home.piping.rated_psi)} psi or more"


def _pump(home: Dwelling, edition: Edition, result: DwellingResult) -> Iterator[str]:
    if booster := home.supply.booster:
        flow = figure(booster.flow_gpm or result.service_flow_gpm)
        yield f"The booster starts by itself, and its curve shows {figure(booster.pressure_psi)} psi at {flow} gpm"
    elif home.supply.source == "public":
        yield "Does not apply: the supply is a public main"
    else:
        drawn = figure(result.required_volume_gal / result.duration_min)
        yield f"Cuts in at {figure(home.supply.psi)} psi or above, and delivers {drawn} gpm"
        if edition.rules.stand_alone_tank_items and home.system.type != "multipurpose":
            yield (
                f"A stand-alone tank ({edition.cite('5.2.1')}) has a 240 V stainless steel pump on a breaker shared "
                "with a household appliance, a valve to exercise the pump that returns to the tank, a sign, and "
                "automatic refill"
            )


def _device(device: Device) -> str:
    if not device.counts:
        return f"{device.name} (with an automatic bypass)"
    return f"{device.name} ({figure(device.loss_psi)} psi)"


def _devices(home: Dwelling) -> str:
    if not home.devices:
        return "No softener, filter, pressure reducer, backflow preventer or other device"
    settings = (
        f"Check on a gauge that {it.name} is set at {figure(it.setting_psi)} psi"
        if it.setting_psi
        else f"The design lacks the setting of {it.name}: read it on a gauge, and record it"
        for it in home.devices
        if it.is_reducing_valve
    )
    return sentences(f"Allowed for: {joined(list(map(_device, home.devices)))}", "Nothing else", *settings)


def _plumbing(home: Dwelling, edition: Edition) -> Iterator[str]:
    """What spared the design the plumbing's flow (R309.3.5)."""
    if not edition.limits.domestic_gpm:
        return
    if home.system.domestic_shutoff:
        yield f"An automatic valve cuts off the plumbing in a fire, or it has another supply ({edition.cite('5')})"
    elif home.system.type == "stand_alone":
        yield f"No plumbing fixture is fed from the sprinkler pipe ({edition.cite('5')})"
