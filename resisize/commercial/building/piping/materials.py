"""The sizes by part, and the list of pipe, fittings and sprinklers."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from math import pi

from resisize.commercial.building.piping.groups import SizeGroups
from resisize.commercial.building.piping.layout import FloorPiping
from resisize.commercial.building.piping.trial import Sizes
from resisize.commercial.building.result import FittingCount, Materials, PartSize, PipeLength, SprinklerCount
from resisize.commercial.building.tables import steel_lb_per_ft
from resisize.core.pipe import NOMINAL_INCHES, bore_in

_CUBIC_INCHES_PER_GALLON = 231


def part_sizes(groups: SizeGroups, sizes: Sizes) -> list[PartSize]:
    """Return each size that each part of the piping has."""
    # Of the stretches of a line that share a size, the last feeds the most sprinklers.
    last = {(group.part, size): group for group, size in zip(groups.all, sizes, strict=True)}
    return [
        PartSize(
            part=part,
            material=group.material,
            size_in=size,
            most_sprinklers=group.most_sprinklers,
            given=bool(group.given),
        )
        for (part, size), group in last.items()
    ]


def materials_of(layout: FloorPiping, size_of_run: Sequence[str]) -> Materials:
    """Return the list of pipe, fittings, devices and sprinklers."""
    building, cubic_inches = layout.building, 0.0
    lengths: dict[tuple[str, str], float] = defaultdict(float)
    fittings: Counter[tuple[str, str]] = Counter()
    for run, size in zip(layout.runs, size_of_run, strict=True):
        material = building.material_of(run.part)
        lengths[material, size] += run.length_ft
        fittings.update((name, size) for name in run.hardware)
        if run.part != "underground":
            cubic_inches += pi / 4 * (bore_in(material, size) or 0) ** 2 * run.length_ft * 12
    pipe = []
    for (material, size), feet in sorted(lengths.items(), key=_by_name_and_size):
        if feet:
            per_ft = steel_lb_per_ft(material, size)
            weight_lb = None if per_ft is None else per_ft * feet
            pipe.append(PipeLength(material=material, size_in=size, length_ft=feet, weight_lb=weight_lb))
    head = SprinklerCount(model=building.sprinkler.model, k_factor=layout.sprinkler.k_factor, count=len(layout.places))
    return Materials(
        pipe=pipe,
        fittings=[
            FittingCount(name=name, size_in=size, count=count)
            for (name, size), count in sorted(fittings.items(), key=_by_name_and_size)
        ],
        devices=[device.name for device in building.devices],
        sprinklers=[head],
        steel_weight_lb=sum(length.weight_lb or 0 for length in pipe),
        volume_gal=cubic_inches / _CUBIC_INCHES_PER_GALLON,
    )


def _by_name_and_size(entry: tuple[tuple[str, str], float]) -> tuple[str, float]:
    (name, size), _ = entry
    return name, NOMINAL_INCHES[size]
