"""Offer to route drawn pipe again where it shows in a room, or lies where it may not."""

from resisize.dwelling.house.locations import Location
from resisize.dwelling.result.models import DwellingResult
from resisize.dwelling.rules.pipe_route import PIPE_ROUTE
from resisize.web.forms.draft import Draft, value_at
from resisize.web.forms.form import Answer, Edit


def offer_for(draft: Draft, answer: Answer) -> str:
    """Return what rerouting would replace, or "" if it is not called for or the page has done its best already."""
    result = answer.result
    if not isinstance(result, DwellingResult):
        return ""
    if not any(check.code == PIPE_ROUTE and check.needs for check in result.checks):
        return ""
    if _rooms_fed_from_the_attic(draft, answer):
        return "All the pipe is routed again, and the rooms under the attic get sidewalls in place of their sprinklers."
    if draft["piping"]["pipes"]:
        return "All the pipe is routed and sized again. The sprinklers stay."
    return ""


def reroute(draft: Draft, answer: Answer) -> Edit:
    """Hand all the pipe to the page. It stays of the same material, if it was all of one."""
    for room in _rooms_fed_from_the_attic(draft, answer):
        room.update(designed="true", sprinklers=[], design_flow_gpm="", listing="")
    piping = draft["piping"]
    materials = {pipe.get("material") or piping.get("material", "") for pipe in piping["pipes"]}
    if len(materials) == 1:
        piping["material"] = materials.pop()
    piping.update(joints=[], pipes=[], designed="true")
    return Edit(draft, "Rerouted the pipe.", undoable=True)


def _rooms_fed_from_the_attic(draft: Draft, answer: Answer) -> list[Draft]:
    """Return the rooms where the user has put, or asked for, a pendent that only pipe in the attic can reach."""
    result = answer.result
    if draft["piping"].get("avoid_attic") != "true" or not (isinstance(result, DwellingResult) and result.plan):
        return []
    ends_of_attic_pipe = set()
    for pipe in result.plan.pipes:
        if any(stretch.location == Location.ATTIC for stretch in pipe.stretches):
            ends_of_attic_pipe |= {pipe.start, pipe.end}
    rooms = []
    for level in result.plan.levels:
        for room in level.rooms:
            entry = value_at(draft, room.pointer)
            pendent_ids = {sprinkler.id for sprinkler in room.sprinklers if sprinkler.orientation != "sidewall"}
            if pendent_ids & ends_of_attic_pipe and (entry["sprinklers"] or entry.get("listing")):
                rooms.append(entry)
    return rooms
