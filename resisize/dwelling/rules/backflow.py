"""The four conditions on which no backflow preventer is required (2904.1)."""

from resisize.core.figures import joined
from resisize.core.result import Finding, note
from resisize.dwelling.document import Dwelling


def backflow_finding(home: Dwelling, complies: bool | None) -> tuple[bool | None, Finding]:
    """Whether it may be omitted (None if that cannot be told), and the note that says why."""
    system = home.system
    antifreeze, connection = system.antifreeze, system.fire_department_connection
    conditions = {
        "the design passes": complies,
        "the pipe material meets the plumbing code": home.piping.meets_plumbing_code,
        "there is no antifreeze": None if antifreeze is None else not antifreeze,
        "there is no fire department connection": None if connection is None else not connection,
    }
    answer: bool | None
    if unmet := [condition for condition, holds in conditions.items() if holds is False]:
        answer, message = False, f"A backflow preventer may be left out only if {joined(unmet)}."
    elif unknown := [condition for condition, holds in conditions.items() if holds is None]:
        answer, message = None, f"Not checked: a backflow preventer may be left out only if {joined(unknown)}."
    else:
        answer, message = True, "No backflow preventer is required, as entered: all four conditions hold."
    return answer, note("backflow_preventer", "2904.1", "/system", message)
