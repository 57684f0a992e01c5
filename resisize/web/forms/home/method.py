"""Takes the home's pipe from the tables to a hydraulic calculation, and back."""

from resisize.dwelling.document import Dwelling, Segment
from resisize.web.forms.draft import Draft, draft_from_document
from resisize.web.forms.form import Answer, Edit
from resisize.web.forms.view import element_id

_CARRIED = ("material", "size_in", "length_ft")


def to_hydraulics(draft: Draft, answer: Answer) -> Edit:
    """The pipe in the answer becomes the run's first segment. Its fittings are left for the user to count."""
    piping, lacking = draft["piping"], "fittings"
    if not piping["run"]:
        first = {key: piping.pop(key, "") for key in _CARRIED}
        if isinstance(home := answer.document, Dwelling):
            first["material"] = first["material"] or home.piping.material or ""
            first["size_in"] = first["size_in"] or home.piping.size_in or ""
        piping["run"] = [draft_from_document(Segment, {}) | first]
        lacking = next((key for key in _CARRIED if not first[key]), lacking)
    notice = "Carried over. Now count the fittings."
    return Edit(draft | {"method": "hydraulic"}, notice, focus=element_id(f"/piping/run/0/{lacking}"), undoable=True)


def is_one_pipe(draft: Draft) -> bool:
    """Return whether the run is one segment, and nothing else that was entered of the pipe differs from it."""
    piping = draft["piping"]
    return len(piping["run"]) == 1 and all(piping.get(key, "") in ("", piping["run"][0].get(key)) for key in _CARRIED)


def to_tables(draft: Draft, _: str) -> Edit:
    """The run's one segment becomes the pipe again."""
    if not is_one_pipe(draft):
        return Edit(draft, focus=element_id("/method"))
    segment = draft["piping"]["run"].pop()
    draft["piping"] |= {key: segment.get(key, "") for key in _CARRIED}
    notice = "Back to the tables, which include fittings."
    return Edit(draft | {"method": "", "_open_hydraulic": ""}, notice, focus=element_id("/piping"), undoable=True)
