"""Decide whether the system needs a backflow preventer (P2904.1)."""

from resisize.core.checks import Tally
from resisize.core.figures import joined
from resisize.core.result import Finding, note
from resisize.dwelling.house.resolve import House
from resisize.dwelling.rules.rule import HomeRule


def _is(answer: object, wanted: object) -> bool | None:
    """Return whether an answer is the one wanted, or None where it was not given."""
    if answer is None:
        return None
    return answer == wanted


def backflow_finding(house: House, complies: bool | None) -> tuple[bool | None, Finding]:
    """Return whether a preventer may be left out, or None if that cannot be told, and the note that says why."""
    system, options = house.system, house.edition.rules
    conditions = {"the design passes": complies}
    if options.backflow_exemption == "stand_alone":
        conditions["the system is stand-alone"] = _is(system.type, "stand_alone")
    else:
        conditions["the pipe material meets the plumbing code"] = house.piping.meets_plumbing_code
        conditions["there is no antifreeze"] = _is(system.antifreeze, False)
        conditions["there is no fire department connection"] = _is(system.fire_department_connection, False)
    if options.stand_alone_backflow_preventer:
        conditions["the system is multipurpose"] = _is(system.type, "multipurpose")

    unmet = [condition for condition, holds in conditions.items() if holds is False]
    unknown = [condition for condition, holds in conditions.items() if holds is None]
    may_be_left_out: bool | None
    if unmet:
        may_be_left_out = False
        message = f"A backflow preventer may be left out only if {joined(unmet)}."
    elif unknown:
        may_be_left_out = None
        message = f"Not checked: a backflow preventer may be left out only if {joined(unknown)}."
    else:
        may_be_left_out = True
        message = f"No backflow preventer is required, as entered: {joined(list(conditions))}."
    return may_be_left_out, note("backflow_preventer", house.edition.cite("backflow"), "/system", message)


def _required(house: House, tally: Tally) -> None:
    system = house.system
    if any("backflow_preventer" in device.kinds and not device.bypassed for device in house.water.devices):
        tally.met()
        return
    tally.does_not_apply()
    if system.fire_department_connection is None:
        tally.needs("an answer on a fire department connection", "/system/fire_department_connection")
    elif system.fire_department_connection:
        tally.needs("the backflow preventer and its loss, since there is a fire department connection", "/devices")
    if not house.edition.rules.stand_alone_backflow_preventer:
        return
    if system.type is None:
        tally.needs("the kind of system, since a stand-alone one needs a backflow preventer", "/system/type")
    elif system.type == "stand_alone":
        message = "A stand-alone system needs a backflow preventer here. Add it to the devices, with its loss."
        tally.broken("/devices", message, house.edition.cite_option("stand_alone_backflow_preventer", "backflow"))


RULES = (
    HomeRule("backflow_protection", "backflow", "A backflow preventer is counted where one is required", _required),
)
