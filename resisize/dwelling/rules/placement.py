"""Obstructions (2904.2.4.2), freezing rooms (2904.2.3) and the walls between rooms (2904.4.2)."""

from resisize.core.figures import figure
from resisize.dwelling.flow import Demand, Head
from resisize.dwelling.room import OBSTRUCTIONS, Obstruction
from resisize.dwelling.rules.tally import Rule, Tally

BLOCKED_WITHIN_FT = {"pendent": 3, "sidewall": 5}
_SECTIONS = {"pendent": "2904.2.4.2.1", "sidewall": "2904.2.4.2.2"}
LINTEL_IN = 8


def _clearance(head: Head, obstruction: Obstruction, pointer: str, tally: Tally) -> None:
    name, distance, orientation = head.room.name, obstruction.distance_ft, str(head.orientation)
    limit = BLOCKED_WITHIN_FT.get(orientation)
    if distance > (limit or BLOCKED_WITHIN_FT["sidewall"]):
        return
    if obstruction.additional_sprinkler and head.room.sprinkler_count > 1:
        return
    lead = (
        f"A sprinkler in {name} is {figure(distance)} ft from the center of a "
        f"{OBSTRUCTIONS.labels[obstruction.type].lower()}"
    )
    if limit or distance <= BLOCKED_WITHIN_FT["pendent"]:
        message = (
            f"{lead}. Move it beyond {limit or BLOCKED_WITHIN_FT['pendent']} ft, "
            "or add a sprinkler for the blocked area."
        )
        tally.broken(pointer, message, _SECTIONS.get(orientation, ""))
    else:
        tally.unchecked("to know whether it is a pendent or a sidewall", name)
        tally.warn(pointer, f"{lead}: clear for a pendent, blocked for a sidewall. This was not checked.")


def _fans_and_lights(demand: Demand, tally: Tally) -> None:
    for head, obstructions in tally.answered(
        demand, lambda head: head.entered.obstructions, "the fans and lights near each sprinkler"
    ):
        tally.met()
        for index, obstruction in enumerate(obstructions):
            _clearance(head, obstruction, f"{head.pointer}/obstructions/{index}/distance_ft", tally)


def _other_obstructions(demand: Demand, tally: Tally) -> None:
    tally.unchecked("a check on site against Figure 2904.2.4.2 or the maker's instructions")


def _freezing_rooms(demand: Demand, tally: Tally) -> None:
    for head, freezing in tally.answered(demand, lambda head: head.room.freezing, "an answer on freezing"):
        name = head.room.name
        if not freezing or (head.entered.dry and head.orientation != "upright"):
            tally.met()
        elif head.entered.dry is None:
            tally.unchecked("an answer on dry sprinklers", name)
            message = f"{name} can freeze, so its sprinklers must be dry pendent or dry sidewall. Say if they are."
            tally.warn(f"{head.pointer}/dry", message)
        else:
            message = f"{name} can freeze. Use dry pendent or dry sidewall sprinklers, fed from a heated space."
            tally.broken(f"{head.pointer}/dry", message)


def _lintels(demand: Demand, tally: Tally) -> None:
    for flow in demand.rooms if len(demand.rooms) > 1 else ():
        name, depth = flow.room.name, flow.room.lintel_depth_in
        if depth is None:
            if flow.heads:
                tally.unchecked("the depth of lintels", name)
        elif depth >= LINTEL_IN:
            tally.met()
        else:
            message = (
                f"{name} opens to the next room under a lintel of {figure(depth)} in., so it is no room of its own. "
                f"Enter the two as one room, or build a solid lintel {LINTEL_IN} in. deep."
            )
            tally.broken(f"{flow.pointer}/lintel_depth_in", message)


RULES = (
    Rule("fans_and_lights", "2904.2.4.2", "Fans and ceiling lights are clear of sprinklers", _fans_and_lights),
    Rule("obstructions", "2904.2.4.2", "Beams, soffits and other obstructions are clear", _other_obstructions),
    Rule("freezing_rooms", "2904.2.3", "Rooms that can freeze have dry sprinklers", _freezing_rooms),
    Rule("lintels", "2904.4.2", "Rooms counted apart have 8 in. lintels", _lintels),
)
