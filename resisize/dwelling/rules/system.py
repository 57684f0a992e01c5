"""The pipe, the valves and the system as a whole (2904.1, 2904.2.3, 2904.3)."""

from resisize.core.pipe import PLASTICS
from resisize.dwelling.document import Dwelling
from resisize.dwelling.rules.tally import Rule, Tally
from resisize.dwelling.run import materials


def may_be_plastic(home: Dwelling) -> bool:
    """Whether any pipe is plastic, or its material is left open."""
    named = materials(home.piping)
    return not named or not named.isdisjoint(PLASTICS)


def _is_not(answer: object, wrong: object) -> bool | None:
    return None if answer is None else answer != wrong


def _antifreeze(home: Dwelling, tally: Tally) -> None:
    if home.system.antifreeze:
        message = "Antifreeze puts the system outside Section 2904. Leave it out, or design the system to NFPA 13D."
        tally.warn("/system/antifreeze", message)
        tally.unchecked("a design to NFPA 13D, since it has antifreeze")
    elif home.system.antifreeze is None:
        tally.unchecked("an answer on antifreeze")
    else:
        tally.met()


def _freeze_protection(home: Dwelling, tally: Tally) -> None:
    message = "Pipe is open to freezing. Keep it in heated space, or protect it as Section 2603.5 requires."
    tally.stated(home.piping.freeze_protected, "an answer on freeze protection", "/piping/freeze_protected", message)


def _plastic_listed(home: Dwelling, tally: Tally) -> None:
    if may_be_plastic(home):
        message = "The plastic pipe is not listed for fire sprinklers. Use pipe that is, or choose copper."
        listed = home.piping.listed_for_sprinklers
        tally.stated(listed, "an answer on the pipe's listing", "/piping/listed_for_sprinklers", message)


def _plastic_protected(home: Dwelling, tally: Tally) -> None:
    if may_be_plastic(home):
        message = (
            "Plastic pipe is exposed to the living space. Cover it with 3/8 in. gypsum board, 1/2 in. plywood or a "
            "15-minute material, or use pipe listed for exposure."
        )
        tally.stated(_is_not(home.piping.protection, "none"), "what covers the pipe", "/piping/protection", message)


def _valves(home: Dwelling, tally: Tally) -> None:
    message = "A valve can shut off sprinklers unnoticed. Take it out, lock it open, or put it on an alarm service."
    supervised = _is_not(home.system.shutoff_valve, "unsupervised")
    tally.stated(supervised, "an answer on shutoff valves", "/system/shutoff_valve", message)


def _one_dwelling(home: Dwelling, tally: Tally) -> None:
    count = home.system.dwellings
    message = f"The piping beyond the service valve feeds {count} dwellings. Give each its own valve and piping."
    tally.stated(None if count is None else count == 1, "the number of dwellings fed", "/system/dwellings", message)


def _drain(home: Dwelling, tally: Tally) -> None:
    message = "The system cannot be drained. Add a drain on the house side of the shutoff valve."
    tally.stated(home.system.drain, "an answer on the drain", "/system/drain", message)


RULES = (
    Rule("antifreeze", "2904.1", "The system has no antifreeze", _antifreeze),
    Rule("freeze_protection", "2904.2.3", "Pipe is protected from freezing", _freeze_protection),
    Rule("plastic_pipe_listed", "2904.3.1", "Plastic pipe is listed for sprinklers", _plastic_listed),
    Rule("plastic_pipe_protection", "2904.3.1.1", "Plastic pipe is covered", _plastic_protected),
    Rule("shutoff_valves", "2904.3.2", "No unsupervised valve shuts off sprinklers", _valves),
    Rule("single_dwelling", "2904.3.3", "The system serves one dwelling", _one_dwelling),
    Rule("drain", "2904.3.4", "The system can be drained", _drain),
)
