"""Plastic pipe may be used only as it is listed, which no calculation shows."""

from resisize.core.checks import Tally
from resisize.core.figures import joined
from resisize.core.pipe import MATERIALS, PLASTICS
from resisize.network.basis.design import DesignBasis, use_words
from resisize.network.model import NetworkModel
from resisize.network.rules.wording import others, pipe_ends

_BURIED = ("pvc_c900_dr18", "pe_cts_sdr11")
# Our allowance for a main that hangs below its sprinklers.
_OVERHEAD_WITHIN_FT = 3


def judge_pipe_listing(tally: Tally, model: NetworkModel, basis: DesignBasis) -> None:
    """Settle the check for a network or a building. Under NFPA 13D, the listing is among a home's own checks."""
    network, pipework = model.network, model.pipework
    tally.does_not_apply()
    if network.standard == "nfpa13d":
        return
    lowest_ft = min((node.elevation_ft for node in network.nodes if node.is_ceiling), default=float("inf"))
    high = pipework.elevation_ft > lowest_ft - _OVERHEAD_WITHIN_FT
    overhead = high[pipework.start] | high[pipework.end]
    plastic = [
        at
        for at, pipe in enumerate(network.pipes)
        if pipe.material in PLASTICS and (pipe.material not in _BURIED or overhead[at])
    ]
    if plastic:
        message = (
            f"The pipe {pipe_ends(model, plastic[0])} is plastic.{others(plastic, 'pipe')} Whether it is listed for "
            "this hazard and system is not checked."
        )
        tally.warn(f"/pipes/{plastic[0]}/material", message)
        declare_plastic(tally, [network.pipes[at].material or "" for at in plastic], basis)


def declare_plastic(tally: Tally, materials: list[str], basis: DesignBasis) -> None:
    """Ask the designer to vouch for the listing of these materials."""
    names = joined(sorted({MATERIALS.labels[material] for material in materials}))
    tally.needs_declaration(f"The {names} pipe is listed for {use_words(basis)}, and for how it is protected.")
