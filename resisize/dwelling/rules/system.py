"""The pipe, the valves and the system as a whole (P2904.1, P2904.2.3, P2904.3)."""

from resisize.core.checks import Tally
from resisize.core.figures import joined
from resisize.core.pipe import PLASTICS
from resisize.dwelling.document import Dwelling
from resisize.dwelling.house.pipes import materials
from resisize.dwelling.rules.job import HomeRule, Job

_VALVE_WAYS = {
    "locked_open": "have one valve, locked open",
    "central_station": "put it on an alarm",
    "local_alarm": "put it on an alarm",
}


def may_be_plastic(home: Dwelling) -> bool:
    """Whether any pipe is plastic, or its material is left open."""
    named = materials(home.piping)
    return not named or not named.isdisjoint(PLASTICS)


def _is_not(answer: object, wrong: object) -> bool | None:
    return None if answer is None else answer != wrong


def _antifreeze(job: Job, tally: Tally) -> None:
    if job.home.system.antifreeze:
        message = (
            f"Antifreeze puts the system outside Section {job.edition.cite()}. Leave it out, or design the system to "
            f"{job.edition.wording.other_standards}."
        )
        tally.warn("/system/antifreeze", message)
        tally.needs("a design to NFPA 13D, since it has antifreeze", "/system/antifreeze")
    elif job.home.system.antifreeze is None:
        tally.needs("an answer on antifreeze", "/system/antifreeze")
    else:
        tally.met()


def _freeze_protection(job: Job, tally: Tally) -> None:
    message = f"Pipe is open to freezing. {job.edition.wording.freezing_pipe}"
    tally.stated(
        job.home.piping.freeze_protected, "an answer on freeze protection", "/piping/freeze_protected", message
    )
    if (drawing := job.demand.drawing) and (cold_ft := round(drawing.cold_pipe_ft())):
        tally.needs_declaration(
            f"The {cold_ft} ft of pipe that is drawn outside the heated rooms is kept from freezing."
        )


def _plastic_listed(job: Job, tally: Tally) -> None:
    tally.does_not_apply()
    if may_be_plastic(job.home):
        message = "The plastic pipe is not listed for fire sprinklers. Use pipe that is, or choose copper."
        listed = job.home.piping.listed_for_sprinklers
        tally.stated(listed, "an answer on the pipe's listing", "/piping/listed_for_sprinklers", message)


def _plastic_protected(job: Job, tally: Tally) -> None:
    tally.does_not_apply()
    if may_be_plastic(job.home):
        message = (
            "Plastic pipe is exposed to the living space. Cover it with 3/8 in. gypsum board, 1/2 in. plywood or a "
            "15-minute material, or use pipe listed for exposure."
        )
        tally.stated(_is_not(job.home.piping.protection, "none"), "what covers the pipe", "/piping/protection", message)


def _plumbing_code(job: Job, tally: Tally) -> None:
    message = "Sprinkler pipe must meet the rules for cold water pipe. Use a material that the plumbing code allows."
    pointer = "/piping/meets_plumbing_code"
    tally.stated(job.home.piping.meets_plumbing_code, "an answer on the pipe and the plumbing code", pointer, message)


def _valves(job: Job, tally: Tally) -> None:
    valve, allowed = job.home.system.shutoff_valve, job.edition.rules.sprinkler_valves
    ways = ["Take it out", *dict.fromkeys(_VALVE_WAYS[kind] for kind in allowed)]
    message = f"{job.edition.name} does not allow that valve, which can shut off sprinklers. {joined(ways, 'or')}."
    permitted = None if valve is None else valve in ("none", *allowed)
    tally.stated(permitted, "an answer on shutoff valves", "/system/shutoff_valve", message)


def _one_dwelling(job: Job, tally: Tally) -> None:
    count = job.home.system.dwellings
    message = f"The piping beyond the service valve feeds {count} dwellings. Give each its own valve and piping."
    tally.stated(None if count is None else count == 1, "the number of dwellings fed", "/system/dwellings", message)


def _drain(job: Job, tally: Tally) -> None:
    message = "The system cannot be drained. Add a drain on the house side of the shutoff valve."
    tally.stated(job.home.system.drain, "an answer on the drain", "/system/drain", message)


RULES = (
    HomeRule("antifreeze", "1", "The system has no antifreeze", _antifreeze),
    HomeRule("freeze_protection", "2.3", "Pipe is protected from freezing", _freeze_protection),
    HomeRule("plastic_pipe_listed", "3.1", "Plastic pipe is listed for sprinklers", _plastic_listed),
    HomeRule("plastic_pipe_protection", "3.1.1", "Plastic pipe is covered", _plastic_protected),
    HomeRule("shutoff_valves", "3.2", "No valve that the code forbids shuts off sprinklers", _valves),
    HomeRule("single_dwelling", "3.3", "The system serves one dwelling", _one_dwelling),
    HomeRule("drain", "3.4", "The system can be drained", _drain),
    HomeRule("plumbing_code", "3", "The pipe is allowed for potable water", _plumbing_code),
)
