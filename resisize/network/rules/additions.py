"""In-rack and water-curtain demands, which are added to the ceiling's (NFPA 13, chapter 23)."""

import numpy as np

from resisize.core.checks import Tally
from resisize.core.result import error, warning
from resisize.hydraulics.friction import Bools
from resisize.network.basis.tables import hazard_criteria
from resisize.network.model import NetworkModel
from resisize.network.parts import ADDITIONS
from resisize.network.rules.wording import ids

_SECTION = "NFPA 13 chapter 23"


def judge_additions(tally: Tally, model: NetworkModel) -> None:
    """Settle the check that each kind of added demand is calculated with the ceiling's."""
    tally.does_not_apply()
    for addition in ADDITIONS.labels:
        if any(node.addition == addition for node in model.network.nodes):
            tally.met()
            _added(tally, model, addition)


def _added(tally: Tally, model: NetworkModel, addition: str) -> None:
    """Each that flows at all must flow with the ceiling somewhere, and so must at least one."""
    nodes, what = model.network.nodes, ADDITIONS.labels[addition].lower()
    marked = {at for at, node in enumerate(nodes) if node.addition == addition}
    ceiling = model.open.totals(np.array([float(node.is_ceiling) for node in nodes])) > 0
    if not any(node.is_ceiling for node in nodes):
        message = f"This is the demand of the {what} alone. Add it to the ceiling's at the point of connection."
        tally.add([warning("ceiling_not_included", _SECTION, f"/nodes/{min(marked)}/{addition}", message)])
        return
    # A few of the searched or storage sprinklers are not the ceiling's demand.
    of_design = [node.is_searched or node.is_storage_sprinkler(model.network.storage) for node in nodes]
    ceiling &= model.full_size | (model.open.totals(np.array(of_design, np.float64)) == 0)
    # Nor is an area of other sprinklers that is smaller than any hazard's.
    whole = ceiling & (model.full_size | (model.covered_sqft >= hazard_criteria("light").area_sqft - 0.01))
    flowing = marked.intersection(model.open.nodes.tolist())

    def in_none_of(areas: Bools) -> list[int]:
        together = (model.areas[at].nodes for at in np.flatnonzero(areas))
        return sorted(flowing.difference(*together) if flowing else marked)

    if apart := in_none_of(ceiling):
        message = (
            f"The demand of the {what} must be added to the ceiling's, and no whole design area flows with "
            f"{ids(model, apart)}. Name those that flow in added_sprinklers."
        )
        tally.add([error("demand_not_added", _SECTION, f"/nodes/{apart[0]}/{addition}", message)])
    elif apart := in_none_of(whole):
        lacking = f"a whole design area to flow with {ids(model, apart)}: enlarge theirs, or add them to every area"
        tally.needs(lacking, "/added_sprinklers")
