"""How a finding names its place, and counts the others like it."""

from collections.abc import Iterable, Sized

import numpy as np

from resisize.core.errors import quoted
from resisize.core.figures import counted, first_few
from resisize.network.connections import listed
from resisize.network.model import NetworkModel

_MOST_DECLARED = 100


def in_area(model: NetworkModel, area: int | np.intp) -> str:
    """Return the phrase that names an area, or nothing if it is the only one."""
    return f" in area {quoted(model.areas[area].name)}" if len(model.areas) > 1 else ""


def others(places: Sized, noun: str) -> str:
    """Return a sentence that counts the places after the first, or nothing if there are none."""
    return f" The same goes for {counted(len(places) - 1, 'other ' + noun)}." if len(places) > 1 else ""


def ids(model: NetworkModel, nodes: Iterable[int]) -> str:
    """Return the quoted ids of these nodes."""
    return listed([model.network.nodes[at].id for at in nodes])


def every_id(names: Iterable[str]) -> str:
    """Return these names quoted and joined, for a declaration. It names them all, up to more than any area holds."""
    unique = list(dict.fromkeys(names))
    return first_few([quoted(name) for name in unique], _MOST_DECLARED)


def pipe_ends(model: NetworkModel, at: int | np.intp) -> str:
    """Return the phrase that names a pipe by its nodes."""
    pipe = model.network.pipes[at]
    return f"from {quoted(pipe.from_)} to {quoted(pipe.to)}"
