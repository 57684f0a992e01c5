"""In-rack and water-curtain demands, which are added to the ceiling's (NFPA 13, chapter 23)."""

from collections.abc import Iterator

import numpy as np

from resisize.core.result import Finding, error, warning
from resisize.network.model import NetworkModel
from resisize.network.parts import ADDITIONS
from resisize.network.rules.wording import ids

_SECTION = "NFPA 13 chapter 23"


def addition_findings(model: NetworkModel) -> Iterator[Finding]:
    """Yield a finding for each kind of added demand that is not calculated with the ceiling's."""
    for addition in ADDITIONS.labels:
        yield from _added(model, addition)


def _added(model: NetworkModel, addition: str) -> Iterator[Finding]:
    """Each that flows at all must flow with the ceiling somewhere, and so must at least one."""
    nodes, what = model.network.nodes, ADDITIONS.labels[addition].lower()
    if not (marked := {at for at, node in enumerate(nodes) if node.addition == addition}):
        return
    ceiling = model.open.totals(np.array([float(node.is_ceiling) for node in nodes])) > 0
    if not any(node.is_ceiling for node in nodes):
        message = f"This is the demand of the {what} alone. Add it to the ceiling's at the point of connection."
        yield warning("ceiling_not_included", _SECTION, f"/nodes/{min(marked)}/{addition}", message)
        return
    # A few of the searched or storage sprinklers are not the ceiling's demand.
    of_design = [node.is_searched or node.is_storage_sprinkler(model.network.storage) for node in nodes]
    ceiling &= model.full_size | (model.open.totals(np.array(of_design, np.float64)) == 0)
    flowing = marked.intersection(model.open.nodes.tolist())
    together = (area.nodes for area, with_ceiling in zip(model.areas, ceiling, strict=True) if with_ceiling)
    if apart := sorted(flowing.difference(*together) if flowing else marked):
        message = (
            f"The demand of the {what} must be added to the ceiling's, and no whole design area flows with "
            f"{ids(model, apart)}. Name those that flow in added_sprinklers."
        )
        yield error("demand_not_added", _SECTION, f"/nodes/{apart[0]}/{addition}", message)
