"""Counts what each pipe feeds, and sizes or checks it."""

from collections.abc import Iterator
from itertools import groupby

from resisize.commercial.schedule.document import Schedule, SchedulePipe, downstream_order
from resisize.commercial.schedule.result import ScheduledPipe
from resisize.commercial.schedule.tables import SECTIONS, Load, Schedules
from resisize.core.errors import quoted
from resisize.core.figures import counted
from resisize.core.result import Finding, error, note


def whole_load(system: Schedule) -> Load:
    """Return all the sprinklers on the riser."""
    if pipes := system.pipes:
        return Load(sum(pipe.sprinklers for pipe in pipes), sum(pipe.sprinklers_above_ceiling for pipe in pipes))
    return _of_places(system, (system.lines or 0) * _across(system))


def scheduled_pipes(system: Schedule, schedules: Schedules) -> list[ScheduledPipe]:
    """Return each pipe, sized or checked by NFPA 13 14.5."""
    if not system.pipes:
        return list(_regular_tree(system, schedules))
    loads = _loads(system.pipes)
    return [_sized(schedules, pipe.id, loads[pipe.id], pipe.size_in) for pipe in system.pipes]


def _loads(pipes: list[SchedulePipe]) -> dict[str, Load]:
    loads = {pipe.id: Load(pipe.sprinklers, pipe.sprinklers_above_ceiling) for pipe in pipes}
    for pipe in reversed(downstream_order(pipes)):
        if pipe.fed_by:
            feeder, own = loads[pipe.fed_by], loads[pipe.id]
            loads[pipe.fed_by] = Load(feeder.below + own.below, feeder.above + own.above)
    return loads


def _across(system: Schedule) -> int:
    return (system.sprinklers_per_line or 0) + system.sprinklers_opposite


def _of_places(system: Schedule, places: int) -> Load:
    return Load(places, places if system.above_and_below else 0)


def _regular_tree(system: Schedule, schedules: Schedules) -> Iterator[ScheduledPipe]:
    """From the far end to the riser, one row for each run of one size."""

    def runs(part: str, noun: str, pieces: int, places_each: int) -> Iterator[ScheduledPipe]:
        loads = {piece: _of_places(system, piece * places_each) for piece in range(1, pieces + 1)}
        for _, run in groupby(loads, key=lambda piece: schedules.least_size(loads[piece])):
            first, *rest = run
            name = f"{noun}s {first} to {rest[-1]}" if rest else f"{noun} {first}"
            yield _sized(schedules, f"{part}, to {name}", loads[max([first, *rest])])

    longest_side = max(system.sprinklers_per_line or 0, system.sprinklers_opposite)
    yield from runs("Branch line", "pair" if system.above_and_below else "sprinkler", longest_side, 1)
    yield _sized(schedules, "Riser nipple", _of_places(system, _across(system)))
    yield from runs("Cross main", "line", system.lines or 0, _across(system))
    yield _sized(schedules, "Feed main and riser", whole_load(system))


def _sized(schedules: Schedules, name: str, load: Load, given_in: str | None = None) -> ScheduledPipe:
    least_in = schedules.least_size(load)
    limit = schedules.limit(given_in or least_in, load)
    return ScheduledPipe(
        id=name,
        sprinklers=sum(load),
        sprinklers_above_ceiling=load.above,
        size_in=given_in or least_in,
        given=given_in is not None,
        least_size_in=least_in,
        fits=not limit or limit.spare >= 0,
        most_sprinklers=limit.row.sprinklers if limit else None,
        each_level=bool(limit and limit.one_level),
        section=f"NFPA 13 {SECTIONS[limit.row.schedule] if limit else '8.2'}",
    )


def pipe_findings(pipes: list[ScheduledPipe], schedules: Schedules) -> Iterator[Finding]:
    """Yield an error for each pipe that feeds too many sprinklers, and notes on the tables used."""
    for index, pipe in enumerate(pipes):
        if not pipe.fits:
            message = (
                f"Pipe {quoted(pipe.id)} feeds {counted(pipe.sprinklers, 'sprinkler')}, and {pipe.size_in} in. "
                f"{schedules.material} may feed {pipe.most_sprinklers}{' on each level' if pipe.each_level else ''}. "
                f"Use {pipe.least_size_in} in., or calculate the system."
            )
            yield error("pipe_over_schedule", pipe.section, f"/pipes/{index}/size_in", message)
    for size_in, row in schedules.doubtful_rows():
        if any(pipe.sprinklers > row.sprinklers for pipe in pipes):
            message = (
                f"The table on file reads {row.sprinklers} sprinklers for {size_in} in. copper, which may be a "
                "misprint. That low reading is used: the printed standard may allow more."
            )
            yield note("doubtful_figure", f"NFPA 13 {SECTIONS[row.schedule]}", "/material", message)
    beyond_the_light_table = (f"NFPA 13 {SECTIONS['ordinary']}", "NFPA 13 8.2")
    if schedules.hazard == "light" and any(pipe.section in beyond_the_light_table for pipe in pipes):
        message = (
            "Pipe of 4 in. and up is held to the ordinary hazard schedule. That is asked for over 100 sprinklers, "
            "on a condition that is not on file. Check the printed standard, which may allow a smaller main."
        )
        yield note("light_mains_as_ordinary", f"NFPA 13 {SECTIONS['light']}", "/hazard", message)
