"""Choose a house's pipe, where its material or size is left open."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any, NamedTuple

from resisize.core.pipe import NOMINAL_INCHES, pipe_name
from resisize.dwelling.designer.changes import MATERIALS_TO_TRY
from resisize.dwelling.designer.trial import tried
from resisize.dwelling.document import DrawnPipe, Joint, Piping
from resisize.dwelling.house.resolve import House
from resisize.dwelling.rules.book import system_passes
from resisize.dwelling.sizing.method import Sizing

# Trunk and branch. The tables judge what is over 1 in. as 1 in., so only velocity or hydraulics calls for more.
_SIZES = (("3/4", "3/4"), ("1", "3/4"), ("1", "1"), ("1-1/4", "1"), ("1-1/4", "1-1/4"), ("1-1/2", "1-1/2"))
# Ours: whatever the flow, an installer runs a trunk to this many sprinklers.
_TRUNK_FEEDS = 4


class PipeChoice(NamedTuple):
    """Name a material, and a size for the trunk and for the branches."""

    material: str
    trunk_in: str
    branch_in: str

    @property
    def name(self) -> str:
        trunk = pipe_name(self.material, self.trunk_in)
        if self.trunk_in == self.branch_in:
            return trunk
        return f"a trunk of {trunk} and {self.branch_in} in. branches"

    @property
    def inches(self) -> float:
        """Return a figure to rank it by."""
        return NOMINAL_INCHES[self.trunk_in] + NOMINAL_INCHES[self.branch_in]


class Piped(NamedTuple):
    """Hold a house with its pipe chosen."""

    sizing: Sizing
    choice: PipeChoice | None
    """None where the design leaves nothing open."""

    @property
    def inches(self) -> float:
        return self.choice.inches if self.choice else 0


class PipeTrials:
    """Try one house with each pipe that it leaves open."""

    def __init__(self, unsized: Sizing) -> None:
        self.unsized = unsized

    def with_edits(self, edits: Mapping[str, Any]) -> "PipeTrials":
        """Return the same trials with these edits to the house."""
        if not edits:
            return self
        return PipeTrials(tried(self.unsized, edits))

    @cached_property
    def _each(self) -> list[Piped]:
        """Return the house with each choice: the smallest first, and of one size the material that carries most."""
        house = self.unsized.house
        choices = _choices(house)
        if not choices:
            return [Piped(self.unsized, None)]
        is_trunk = _trunk_pipes(house)
        return [Piped(tried(self.unsized, _edits_for(choice, house, is_trunk)), choice) for choice in choices]

    def smallest_that(self, passes: Callable[[Sizing], bool], below: PipeChoice | None = None) -> Piped | None:
        """Return the house with the smallest pipe that passes, if any does. With `below`, it must be smaller."""
        allowed = self._each
        if below:
            allowed = [piped for piped in allowed if piped.choice and piped.inches < below.inches]
        # A rule that every pipe breaks, such as that of the drain, is for `size` to report.
        allowed = [piped for piped in allowed if system_passes(piped.sizing.house)] or allowed
        if not allowed or not passes(max(allowed, key=lambda piped: piped.inches).sizing):
            return None
        return next(piped for piped in allowed if passes(piped.sizing))

    def nearest(self) -> Piped:
        """Return, for a house that no pipe passes, the tabled one that reaches farthest, where the choice is open."""
        for piped in self._each:
            if piped.choice and piped.choice.branch_in == "1":
                return piped
        return self._each[0]


def _choices(house: House) -> list[PipeChoice]:
    piping = house.document.piping
    each_has_its_own = piping.pipes and all(pipe.material and pipe.size_in for pipe in piping.pipes)
    if piping.run or each_has_its_own:
        return []
    sizes = [(piping.size_in, piping.size_in)] if piping.size_in else list(_SIZES)
    materials = _materials(piping)
    choices = []
    for trunk_in, branch_in in sizes:
        # Only drawn pipe can have two sizes.
        if piping.pipes or trunk_in == branch_in:
            choices += [PipeChoice(material, trunk_in, branch_in) for material in materials]
    return choices


def _materials(piping: Piping) -> list[str]:
    """Return the materials to try. New pipe is of the one that is named, or that all the pipe already there is of."""
    if piping.material:
        return [piping.material]
    drawn = {pipe.material for pipe in piping.pipes or () if pipe.material}
    if len(drawn) == 1 and drawn <= set(MATERIALS_TO_TRY):
        return list(drawn)
    return list(MATERIALS_TO_TRY)


def _trunk_pipes(house: House) -> list[bool]:
    """Return, for each drawn pipe, whether it feeds two sprinklers that flow together, or many."""
    if not house.piping.pipework:
        return []
    # A compartment is known by its first room.
    compartment_of = {sprinkler.id: sprinkler.room.compartment[0] for sprinkler in house.sprinklers}
    is_trunk = []
    for fed_ids in house.piping.pipework.downstream():
        compartments = {compartment_of[sprinkler_id] for sprinkler_id in fed_ids}
        is_trunk.append(len(fed_ids) >= _TRUNK_FEEDS or len(compartments) < len(fed_ids))
    return is_trunk


def _edits_for(choice: PipeChoice, house: House, is_trunk: list[bool]) -> dict[str, Any]:
    """Return the edits that put this pipe wherever the house names none."""
    drawn_pipes = house.document.piping.pipes
    if not drawn_pipes:
        return {"/piping/material": choice.material, "/piping/size_in": choice.trunk_in}
    pipes = []
    for pipe, is_on_the_trunk in zip(drawn_pipes, is_trunk, strict=True):
        size_in = choice.trunk_in if is_on_the_trunk else choice.branch_in
        fields = {"material": pipe.material or choice.material, "size_in": pipe.size_in or size_in}
        pipes.append(pipe.model_copy(update=fields))
    edits: dict[str, Any] = {"/piping/pipes": pipes}
    if choice.material == "pex":
        edits["/piping/joints"] = _bent_where_they_can_be(house, pipes)
    return edits


def _bent_where_they_can_be(house: House, pipes: list[DrawnPipe]) -> list[Joint]:
    """Return the joints, with a bend at each corner of the pipe being chosen that has room for one."""
    # As slow to import as the plan itself.
    from resisize.dwelling.house.drawn_pipe import pipework_of, with_bends

    piping = house.document.piping
    pipework = pipework_of(piping.model_copy(update={"pipes": pipes}), house.sprinklers)
    assert house.plan and pipework, "drawn pipe is on a plan"
    users_own = {end for pipe in piping.pipes or () if pipe.size_in for end in (pipe.from_, pipe.to)}
    wanted = {joint.id for joint in piping.joints if joint.bend or joint.id not in users_own}
    corners = {joint for joint in wanted if len(pipework.pipes_at[joint]) == 2}
    bent, _ = with_bends(pipework, corners, piping.bend_radius_diameters, house.plan.cavities)
    return [joint.model_copy(update={"bend": True}) if joint.id in bent.bends else joint for joint in piping.joints]
