"""What a design leads the inspector to expect of its pipe (P2904.8.1, items 4 and 5)."""

from collections.abc import Iterable

from resisize.core.figures import figure, joined
from resisize.dwelling.document import Dwelling, Segment
from resisize.dwelling.house.pipes import (
    PipeKind,
    fittings_wording,
    pieces_of,
)
from resisize.dwelling.house.resolve import House
from resisize.dwelling.result.models import DwellingResult, PipeOption
from resisize.dwelling.rules.book import PIPE_SIZED
from resisize.dwelling.sizing.tables.lookup import TABLED_AS

_NO_PIPE = "No pipe passes in this design. Revise it before inspecting."


def expected_pipe(house: House, result: DwellingResult) -> tuple[str, str]:
    """What is expected of the pipe's size, and of its length."""
    return _as_calculated(house, result) if result.hydraulic else _as_tabled(house.document, result)


def sentences(*parts: str) -> str:
    """The parts that are not empty, each ended with a period."""
    return " ".join(part if part.endswith(".") else f"{part}." for part in parts if part)


def _service_and_meter(home: Dwelling) -> str:
    parts = (("service", home.service), ("meter", home.meter))
    sizes = joined([f"{part.size_in} in. {name}" for name, part in parts if part])
    unmetered = home.supply.unmetered and not home.meter
    return sentences(sizes, "No meter on the line to the sprinklers" if unmetered else "")


def _sizes_along(run: Iterable[Segment]) -> str:
    return ", then ".join(
        f"{PipeKind(it.material, it.size_in).name} or larger for {figure(it.length_ft)} ft" for it in run
    )


def _sizes_drawn(result: DwellingResult) -> str:
    lengths_ft: dict[PipeKind, float] = {}
    for pipe in result.plan.pipes if result.plan else ():
        kind = PipeKind(pipe.material, pipe.size_in)
        lengths_ft[kind] = lengths_ft.get(kind, 0) + pipe.length_ft
    amounts = joined([f"{figure(feet, 1)} ft of {kind.name}" for kind, feet in lengths_ft.items()])
    return f"Each pipe as the plan shows it, or larger: {amounts}"


def _as_tabled(home: Dwelling, result: DwellingResult) -> tuple[str, str]:
    if not (pipes := _allowed_pipes(home, result)):
        return _NO_PIPE, _NO_PIPE
    if len({kind for _, kind in pieces_of(home.piping).items()}) > 1:
        limit = f"At most {figure(pipes[0].allowable_length_ft or 0)} ft to the farthest sprinkler"
        along = f"From the service valve: {_sizes_along(run)}" if (run := home.piping.run) else _sizes_drawn(result)
        return sentences(along, _service_and_meter(home)), sentences(limit)
    sizes = joined([f"{it.name} or larger" for it in pipes], "or")
    return sentences(sizes, _service_and_meter(home)), sentences(*map(_limit, pipes))


def pipe_passes(result: DwellingResult) -> bool:
    """Whether the pipe carries the design flow, whatever the other rules find."""
    return any(check.code == PIPE_SIZED and check.status == "pass" for check in result.checks)


def _as_calculated(house: House, result: DwellingResult) -> tuple[str, str]:
    home = house.document
    if not (result.hydraulic and pipe_passes(result) and pieces_of(home.piping)):
        return _NO_PIPE, _NO_PIPE
    run, service, way_in = home.piping.run, house.water.calculated_service, ""
    if service and service.material:
        pipe = f"{figure(service.length_ft)} ft of {PipeKind(service.material, service.size_in).name}"
        way_in = f"The service: at most {pipe}, with {fittings_wording(service)}"
    if not run:
        farthest = result.plan and result.plan.farthest_sprinkler
        limit = f"As calculated, at most {figure(result.run_ft)} ft to the farthest sprinkler, {farthest}"
        return (
            sentences(_sizes_drawn(result), _service_and_meter(home)),
            sentences(limit, "No pipe is longer, and none has more fittings, than the plan shows", way_in),
        )
    lengths = (
        f"{figure(it.length_ft)} ft of {PipeKind(it.material, it.size_in).name} with {fittings_wording(it)}"
        for it in run
    )
    return (
        sentences(
            f"As calculated, from the service valve: {_sizes_along(run)}",
            "No pipe on the way to another sprinkler is smaller than the run's at the same distance",
            _service_and_meter(home),
        ),
        sentences(
            f"As calculated, at most {figure(result.run_ft)} ft to the farthest sprinkler, and no more fittings than "
            f"these: {'; '.join(lengths)}",
            way_in,
        ),
    )


def _allowed_pipes(home: Dwelling, result: DwellingResult) -> list[PipeOption]:
    if (
        pieces_of(home.piping)
        or home.piping.size_in
        or (home.piping.material and home.piping.material not in TABLED_AS.values())
    ):
        return [result.pipe] if result.pipe and result.pipe.fits else []
    return [option for option in result.pipe_options if option.fits and home.piping.material in (None, option.material)]


def _limit(pipe: PipeOption) -> str:
    return f"{pipe.name} or larger, at most {figure(pipe.allowable_length_ft or 0)} ft to the farthest sprinkler"
