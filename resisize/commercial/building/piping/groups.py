"""Which pipes share a size, and the sizes that each group may have."""

from bisect import bisect_left
from dataclasses import dataclass

from resisize.commercial.building.piping.layout import PARTS, FloorPiping, UnsizedPipe
from resisize.commercial.building.piping.trial import Sizes
from resisize.commercial.building.tables import steel_lb_per_ft
from resisize.core.pipe import NOMINAL_INCHES, bore_in

# Design defaults. 3-1/2 and 5 in. are seldom stocked, and are used only where they are given.
_STOCKED = ("3/4", "1", "1-1/4", "1-1/2", "2", "2-1/2", "3", "4", "6", "8", "10", "12")
_LARGEST_IN = {"branch_line": 4, "riser_nipple": 6}
# A dead-end line may change size after feeding this many sprinklers.
_STEPS = (1, 2, 3, 4, 5, 7, 10, 14, 20, 30)
_FED_BY = {
    "branch_line": ("riser_nipple",),
    "riser_nipple": ("cross_main", "far_main"),
    "cross_main": ("riser",),
    "riser": ("underground",),
}


@dataclass
class SizeGroup:
    part: str
    material: str
    given: str | None
    length_ft: float = 0
    most_sprinklers: int | None = None
    options: tuple[str, ...] = ()


class SizeGroups:
    """Mains have one size from end to end, every line is alike, and no pipe is larger than its feeder."""

    def __init__(self, layout: FloorPiping, flowing_per_line: int) -> None:
        building, order = layout.building, list(PARTS)

        def key(run: UnsizedPipe) -> tuple[int, int]:
            # Nearer the main than the design area reaches, the flow is the same and so is the size.
            return order.index(run.part), bisect_left(_STEPS, min(run.feeds or 0, flowing_per_line))

        keys = sorted(set(map(key, layout.runs)))
        self.of_run = [keys.index(key(run)) for run in layout.runs]
        parts = [order[part] for part, _ in keys]
        self.all = [
            SizeGroup(part, building.material_of(part), getattr(building.sizes, f"{part}_in")) for part in parts
        ]
        for at, run in zip(self.of_run, layout.runs, strict=True):
            group = self.all[at]
            group.length_ft += run.length_ft
            group.most_sprinklers = max(group.most_sprinklers or 0, run.feeds or 0) or None
        # Each pair is (fed, feeding). The first comes before the second, and the pairs are in order.
        self._pairs = [
            (fed, feeding)
            for fed, part in enumerate(parts)
            for feeding in range(fed + 1, len(parts))
            if parts[feeding] in (part, *_FED_BY.get(part, ()))
        ]
        self._offer_sizes()

    def _offer_sizes(self) -> None:
        for group in self.all:
            group.options = (group.given,) if group.given else _stocked_sizes(group)
        for fed, feeding in self._pairs:
            least_in, group = NOMINAL_INCHES[self.all[fed].options[0]], self.all[feeding]
            group.options = at_least(group.options, least_in)
        for fed, feeding in reversed(self._pairs):
            # A small underground is no reason to keep the pipe above it small.
            if self.all[feeding].part != "underground":
                most_in, group = NOMINAL_INCHES[self.all[feeding].options[-1]], self.all[fed]
                group.options = _at_most(group.options, most_in)

    @property
    def largest(self) -> Sizes:
        return tuple(group.options[-1] for group in self.all)

    def weight_lb(self, sizes: Sizes) -> float:
        """Return the weight of all the pipe at these sizes."""
        return sum(
            group.length_ft * _lb_per_ft(group.material, size) for group, size in zip(self.all, sizes, strict=True)
        )

    def raise_feeders(self, sizes: Sizes) -> Sizes:
        """Return the sizes with each pipe raised to the size of what it feeds, as far as its options go."""
        found = list(sizes)
        for fed, feeding in self._pairs:
            if (least_in := NOMINAL_INCHES[found[fed]]) > NOMINAL_INCHES[found[feeding]]:
                found[feeding] = at_least(self.all[feeding].options, least_in)[0]
        return tuple(found)

    def resize(self, sizes: Sizes, group: int, step: int) -> Sizes | None:
        """Return the sizes with one group a step up or down and the others to suit; None past its options."""
        options = self.all[group].options
        index = options.index(sizes[group]) + step
        if not 0 <= index < len(options):
            return None
        found = list(sizes)
        found[group] = options[index]
        if step < 0:
            for fed, feeding in reversed(self._pairs):
                most_in = NOMINAL_INCHES[found[feeding]]
                if found[feeding] != sizes[feeding] and NOMINAL_INCHES[found[fed]] > most_in:
                    found[fed] = _at_most(self.all[fed].options, most_in)[-1]
        resized = self.raise_feeders(tuple(found))
        return resized if resized != sizes else None


def at_least(options: tuple[str, ...], inches: float) -> tuple[str, ...]:
    """Return the options of this size and up; failing that, the largest."""
    return tuple(size for size in options if NOMINAL_INCHES[size] >= inches) or options[-1:]


def _at_most(options: tuple[str, ...], inches: float) -> tuple[str, ...]:
    return tuple(size for size in options if NOMINAL_INCHES[size] <= inches) or options[:1]


def _stocked_sizes(group: SizeGroup) -> tuple[str, ...]:
    least_in = 1 if "steel" in group.material else 0
    if group.part in ("riser", "underground"):
        least_in = 2  # The fitting table has no gate valve under 2 in.
    most_in = _LARGEST_IN.get(group.part, 12)
    in_range = [size for size in _STOCKED if least_in <= NOMINAL_INCHES[size] <= most_in]
    return tuple(size for size in in_range if bore_in(group.material, size))


def _lb_per_ft(material: str, size_in: str) -> float:
    """To rank sizes, any other material is weighed as schedule 40 steel."""
    return steel_lb_per_ft(material, size_in) or steel_lb_per_ft("steel_sch40", size_in) or 0
