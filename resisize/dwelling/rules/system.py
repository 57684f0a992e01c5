"""Check the pipe's material, the valves and the system as a whole (P2904.1, P2904.2.3, P2904.3)."""

from resisize.core.checks import Tally
from resisize.core.figures import joined
from resisize.dwelling.house.resolve import House
from resisize.dwelling.rules.rule import HomeRule

_VALVE_WAYS = {
    "locked_open": "have one valve, locked open",
    "central_station": "put it on an alarm",
    "local_alarm": "put it on an alarm",
}


def _antifreeze(house: House, tally: Tally) -> None:
    pointer = "/system/antifreeze"
    if house.system.antifreeze is None:
        tally.needs("an answer on antifreeze", pointer)
    elif house.system.antifreeze:
        message = (
            f"Antifreeze puts the system outside Section {house.edition.cite()}. Leave it out, or design the system "
            f"to {house.edition.wording.other_standards}."
        )
        tally.warn(pointer, message)
        tally.needs("a design to NFPA 13D, since it has antifreeze", pointer)
    else:
        tally.met()


def _freeze_protection(house: House, tally: Tally) -> None:
    message = f"Pipe is open to freezing. {house.edition.wording.freezing_pipe}"
    is_protected = house.piping.is_freeze_protected
    tally.stated(is_protected, "an answer on freeze protection", "/piping/freeze_protected", message)


def _plastic_is_listed(house: House, tally: Tally) -> None:
    if not house.piping.may_be_plastic:
        tally.does_not_apply()
        return
    message = "The plastic pipe is not listed for fire sprinklers. Use pipe that is, or choose copper."
    is_listed = house.piping.is_listed_for_sprinklers
    tally.stated(is_listed, "an answer on the pipe's listing", "/piping/listed_for_sprinklers", message)


def _plastic_is_covered(house: House, tally: Tally) -> None:
    pointer = "/piping/protection"
    if not house.piping.may_be_plastic:
        tally.does_not_apply()
    elif house.piping.protection is None:
        tally.needs("what covers the pipe", pointer)
    elif house.piping.protection == "none":
        message = (
            "Plastic pipe is exposed to the living space. Cover it with 3/8 in. gypsum board, 1/2 in. plywood or a "
            "15-minute material, or use pipe listed for exposure."
        )
        tally.broken(pointer, message)
    else:
        tally.met()


def _shutoff_valves(house: House, tally: Tally) -> None:
    pointer = "/system/shutoff_valve"
    allowed = house.edition.rules.sprinkler_valves
    if house.system.shutoff_valve is None:
        tally.needs("an answer on shutoff valves", pointer)
    elif house.system.shutoff_valve in ("none", *allowed):
        tally.met()
    else:
        ways_on = joined(["Take it out", *dict.fromkeys(_VALVE_WAYS[kind] for kind in allowed)], "or")
        message = f"{house.edition.name} does not allow that valve, which can shut off sprinklers. {ways_on}."
        tally.broken(pointer, message)


def _single_dwelling(house: House, tally: Tally) -> None:
    pointer = "/system/dwellings"
    count = house.system.dwellings
    if count is None:
        tally.needs("the number of dwellings fed", pointer)
    elif count == 1:
        tally.met()
    else:
        message = f"The piping beyond the service valve feeds {count} dwellings. Give each its own valve and piping."
        tally.broken(pointer, message)


def _drain(house: House, tally: Tally) -> None:
    message = "The system cannot be drained. Add a drain on the house side of the shutoff valve."
    tally.stated(house.system.drain, "an answer on the drain", "/system/drain", message)


def _plumbing_code(house: House, tally: Tally) -> None:
    message = "Sprinkler pipe must meet the rules for cold water pipe. Use a material that the plumbing code allows."
    pointer = "/piping/meets_plumbing_code"
    tally.stated(house.piping.meets_plumbing_code, "an answer on the pipe and the plumbing code", pointer, message)


RULES = (
    HomeRule("antifreeze", "1", "The system has no antifreeze", _antifreeze),
    HomeRule("freeze_protection", "2.3", "Pipe is protected from freezing", _freeze_protection),
    HomeRule("plastic_pipe_listed", "3.1", "Plastic pipe is listed for sprinklers", _plastic_is_listed),
    HomeRule("plastic_pipe_protection", "3.1.1", "Plastic pipe is covered", _plastic_is_covered),
    HomeRule("shutoff_valves", "3.2", "No valve that the code forbids shuts off sprinklers", _shutoff_valves),
    HomeRule("single_dwelling", "3.3", "The system serves one dwelling", _single_dwelling),
    HomeRule("drain", "3.4", "The system can be drained", _drain),
    HomeRule("plumbing_code", "3", "The pipe is allowed for potable water", _plumbing_code),
)
