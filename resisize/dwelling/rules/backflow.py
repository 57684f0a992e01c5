"""Whether the system needs a backflow preventer (P2904.1)."""

from resisize.core.checks import Tally
from resisize.core.figures import joined
from resisize.core.result import Finding, note
from resisize.dwelling.rules.job import HomeRule, Job


def _is_not(answer: bool | None) -> bool | None:
    return None if answer is None else not answer


def backflow_finding(job: Job, complies: bool | None) -> tuple[bool | None, Finding]:
    """Whether it may be omitted (None if that cannot be told), and the note that says why."""
    system, rules = job.home.system, job.edition.rules
    stand_alone = None if system.type is None else system.type == "stand_alone"
    conditions = {"the design passes": complies}
    if rules.backflow_exemption == "stand_alone":
        conditions["the system is stand-alone"] = stand_alone
    else:
        conditions["the pipe material meets the plumbing code"] = job.home.piping.meets_plumbing_code
        conditions["there is no antifreeze"] = _is_not(system.antifreeze)
        conditions["there is no fire department connection"] = _is_not(system.fire_department_connection)
    if rules.stand_alone_backflow_preventer:
        conditions["the system is multipurpose"] = _is_not(stand_alone)
    answer: bool | None
    if unmet := [condition for condition, holds in conditions.items() if holds is False]:
        answer, message = False, f"A backflow preventer may be left out only if {joined(unmet)}."
    elif unknown := [condition for condition, holds in conditions.items() if holds is None]:
        answer, message = None, f"Not checked: a backflow preventer may be left out only if {joined(unknown)}."
    else:
        answer, message = True, f"No backflow preventer is required, as entered: {joined(list(conditions))}."
    return answer, note("backflow_preventer", job.edition.cite("backflow"), "/system", message)


def _required(job: Job, tally: Tally) -> None:
    system = job.home.system
    if any("backflow_preventer" in device.kinds and not device.bypassed for device in job.home.devices):
        return tally.met()
    tally.does_not_apply()
    if system.fire_department_connection is None:
        tally.needs("an answer on a fire department connection", "/system/fire_department_connection")
    elif system.fire_department_connection:
        tally.needs("the backflow preventer and its loss, since there is a fire department connection", "/devices")
    if not job.edition.rules.stand_alone_backflow_preventer or system.type == "multipurpose":
        return None
    if system.type is None:
        return tally.needs("the kind of system, since a stand-alone one needs a backflow preventer", "/system/type")
    message = "A stand-alone system needs a backflow preventer here. Add it to the devices, with its loss."
    return tally.broken("/devices", message, job.edition.cite_option("stand_alone_backflow_preventer", "backflow"))


RULES = (
    HomeRule("backflow_protection", "backflow", "A backflow preventer is counted where one is required", _required),
)
