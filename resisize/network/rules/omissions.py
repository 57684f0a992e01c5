"""Sprinklers that are left out of the design area (NFPA 13, 23.4.4.6)."""

from collections.abc import Iterator

from resisize.core.checks import Tally
from resisize.core.errors import quoted
from resisize.core.figures import square_feet
from resisize.core.result import Finding, error, warning
from resisize.core.sentences import say
from resisize.network import tables
from resisize.network.connections import listed
from resisize.network.document import HAZARDS
from resisize.network.model import NetworkModel
from resisize.network.rules.wording import every_id

_SECTION = "NFPA 13 23.4.4.6"


def judge_omissions(tally: Tally, model: NetworkModel) -> None:
    """Settle the check on sprinklers omitted in small rooms and under obstructions."""
    tally.does_not_apply()
    tally.add(_small_rooms(model))
    if small := [node.id for node in model.network.nodes if node.omitted == "small_room"]:
        tally.needs_declaration(f"Each small room left out is a closet, a washroom or the like: {every_id(small)}.")
    if under := [node.id for node in model.network.nodes if node.omitted == "under_obstruction"]:
        tally.needs_declaration(
            f"The pipe to the sprinklers under obstructions is sized like the branch lines: {every_id(under)}."
        )
        message = (
            f"Left out as under an obstruction, and calculated alone: {listed(under)}. That is enough only where such "
            "pipe is sized like the branch lines, which is not checked. If it is not, give them a design area."
        )
        tally.add([warning("under_obstruction_omitted", _SECTION, f"/nodes/{model.index[under[0]]}/omitted", message)])


def _small_rooms(model: NetworkModel) -> Iterator[Finding]:
    network, nodes = model.network, model.network.nodes
    if not (network.hazard and (small := [node.id for node in nodes if node.omitted == "small_room"])):
        return
    least_sqft = tables.small_room_area_sqft(network.hazard, network.system)
    pointer = f"/nodes/{model.index[small[0]]}/omitted"
    sizes = [
        (min(sqft, network.design_area_sqft or sqft) if area.searched else sqft, area.name)
        for area, sqft in zip(model.areas, model.covered_sqft.tolist(), strict=True)
        if any(nodes[at].is_ceiling for at in area.nodes)
    ]
    area_sqft, name = min(sizes, default=(0, model.areas[0].name))
    if area_sqft < least_sqft - 0.01:
        message = say(
            "Small rooms may be left out of a design area of {least} or more in {hazard}, {system}, and area {name} "
            "is {area}. Let {names} flow, or enlarge the area.",
            least=square_feet(least_sqft),
            hazard=HAZARDS.labels[network.hazard].lower(),
            system=network.system,
            name=quoted(name),
            area=square_feet(area_sqft, 1),
            names=listed(small),
        )
        yield error("omission_not_allowed", "NFPA 13 Table 23.4.4.6.2", pointer, message)
    else:
        message = (
            f"Left out as in a small room, and calculated alone at the hazard's density or more: {listed(small)}. "
            "Confirm that each room is a closet, a washroom or the like: its size is not checked."
        )
        yield warning("small_room_omitted", _SECTION, pointer, message)
