"""Tell the inspector what else to know of the home as built. None of this keeps an inspection from passing."""

from collections import Counter
from collections.abc import Iterator

from resisize.core.figures import feet, gpm, psi
from resisize.core.result import Finding, note, warning
from resisize.core.sentences import say
from resisize.dwelling.inspection.as_built.credit import not_counted
from resisize.dwelling.inspection.as_built.homes import AsBuilt
from resisize.dwelling.inspection.unsettled import room_pairs

_NOT_COUNTED = "figure_not_counted"
_LIMIT_HOLDS = " The approved limit holds until a revised design is approved."


def other_warnings(built: AsBuilt) -> Iterator[Finding]:
    """Yield the warnings and notes on a home that differs from its design."""
    if not built.differs:
        return
    yield from _unknown_rooms(built)
    yield from _uncounted_figures(built)
    yield from _uncounted_sprinklers(built)
    if not built.governing.passes:
        return
    if not built.approved.passes:
        lead = "Only the home as built passes. Have the design revised to match. As designed: "
        yield warning("design_does_not_pass", built.edition.cite(), "/design", lead + built.approved.result.summary)
    yield from _shorter_limit(built)
    yield from _new_warnings(built)
    result = built.governing.result
    section = built.edition.cite("6.1" if result.hydraulic else "6.2")
    yield note("sized_as_built", section, "/as_built", "Sized again as built. " + result.summary)


def _unknown_rooms(built: AsBuilt) -> Iterator[Finding]:
    """Warn of each added room. A misspelled name makes one, and leaves the room that was meant as designed."""
    for room in room_pairs(built):
        if room.is_added:
            message = f"The design has no {room.label}, so it was sized as an added room. If it is not, fix its name."
            yield warning("room_not_in_design", built.edition.cite("8.1"), f"{room.pointer}/name", message)


def _uncounted_figures(built: AsBuilt) -> Iterator[Finding]:
    """Warn of each figure that was found better than designed, and earns nothing."""
    for pointer, label in not_counted(built.as_typed.house.document, built.conservative.house.document):
        message = f"What was found is not counted, since the design's is more demanding ({label})."
        yield warning(_NOT_COUNTED, built.edition.cite("8.1"), f"/as_built{pointer}", message + _LIMIT_HOLDS)


def _uncounted_sprinklers(built: AsBuilt) -> Iterator[Finding]:
    """Warn where the approved sprinklers ask more of the pipe than those found, and so decide."""
    home = built.with_approved_rooms
    if home is built.conservative or home is not built.governing:
        return
    if built.design.plan:
        message = "What was found asks less than the approved plan, so the pipe is held to that."
    else:
        message = say(
            "The sprinklers found ask less, so the pipe is held to the design's {flow} and {pressure}.",
            flow=gpm(home.result.design_flow_gpm),
            pressure=psi(home.result.pressure.sprinkler_psi, 3),
        )
    yield warning(_NOT_COUNTED, built.edition.cite("8.1"), "/as_built/rooms", message + _LIMIT_HOLDS)


def _shorter_limit(built: AsBuilt) -> Iterator[Finding]:
    """Warn where the home as built allows less pipe than the checklist's limit, and its run is as designed."""
    approved = built.approved.result
    governing = built.governing.result
    if not (approved.pipe and governing.pipe and governing.run_ft == approved.run_ft):
        return
    approved_ft = approved.pipe.allowable_length_ft
    allowed_ft = governing.pipe.allowable_length_ft
    if approved_ft and allowed_ft and allowed_ft < approved_ft:
        message = say(
            "As built the run may be {allowed}, not the {approved} of the checklist. "
            "It was taken as {run}, as designed: enter its length if it is longer.",
            allowed=feet(allowed_ft),
            approved=feet(approved_ft),
            run=feet(governing.run_ft),
        )
        yield warning("limit_is_shorter", built.edition.cite("8.1"), "/as_built/piping/length_ft", message)


def _new_warnings(built: AsBuilt) -> Iterator[Finding]:
    """Yield the warnings that the plan reviewer never saw. One on a room that the record gives points at that room."""
    reviewed = Counter(finding.message for finding in built.approved.result.findings)
    given_rooms = tuple(f"/rooms/{index}/" for index in range(len(built.found.get("rooms") or ())))
    for finding in built.conservative.result.findings:
        if reviewed[finding.message]:
            reviewed[finding.message] -= 1
        elif finding.severity == "warning":
            pointer = "/as_built"
            if f"{finding.pointer}/".startswith(given_rooms):
                pointer += finding.pointer
            yield finding.model_copy(update={"pointer": pointer})
