"""The least sizes, the pipe schedule, and the sizes worth trying."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from resisize.commercial.standpipe.document import Standpipe
from resisize.commercial.standpipe.result import StandpipeDesign, StandpipeSize
from resisize.commercial.standpipe.risers import OUTLET_PIPE_FT, main_ft
from resisize.commercial.standpipe.tables import rule, scheduled_size, size_rule
from resisize.core.figures import feet, gpm
from resisize.core.pipe import NOMINAL_INCHES
from resisize.core.result import Finding, error
from resisize.core.sentences import say

_STOCKED = ("2", "2-1/2", "3", "4", "6", "8")


class StandpipePart(NamedTuple):
    name: str
    flow_gpm: float
    distance_ft: float
    length_ft: float
    given: str | None
    least: str | None
    why_least: str

    @property
    def scheduled(self) -> str:
        return scheduled_size(self.flow_gpm, self.distance_ft)


def _largest(*sizes: str | None) -> str:
    return max(filter(None, sizes), key=NOMINAL_INCHES.__getitem__)


def _least_standpipe(system: Standpipe) -> tuple[str | None, str]:
    if system.is_combined and not (system.sprinklered and system.sizing == "hydraulic"):
        why = "in a combined system, unless it is calculated and the building is sprinklered throughout"
        return size_rule("least_combined_size_in"), why
    return (None, "") if system.class_ == "II" else (size_rule("least_size_in"), f"for class {system.class_}")


def parts_of(system: Standpipe, design: StandpipeDesign) -> list[StandpipePart]:
    """Return the standpipes, all of the size of the most remote, and the main."""
    top_ft, run_ft, given = system.height_ft + OUTLET_PIPE_FT, main_ft(system), system.sizes
    remote_gpm = design.standpipe_flows_gpm[0] + design.sprinkler_addition_gpm
    # The main of a combined system carries the sprinklers' water too, though not at the same time.
    main_gpm = max(design.flow_gpm, system.sprinkler_demand.flow_gpm if system.sprinkler_demand else 0)
    rising_ft = system.height_ft * system.standpipes
    # The text names only the standpipes, but all their water passes through the main.
    least, why = _least_standpipe(system)
    parts = [
        StandpipePart("standpipe", remote_gpm, top_ft, rising_ft, given.standpipe_in, least, why),
        StandpipePart("main", main_gpm, top_ft + run_ft, run_ft, given.main_in, least, why),
    ]
    return [_held_to_schedule(part) for part in parts] if system.sizing == "schedule" else parts


def _held_to_schedule(part: StandpipePart) -> StandpipePart:
    if _largest(part.least, part.scheduled) == part.least:
        return part
    why = say(
        "by the schedule, for {flow} at {distance} from the farthest outlet",
        flow=gpm(part.flow_gpm),
        distance=feet(part.distance_ft),
    )
    return part._replace(least=part.scheduled, why_least=why)


def _usual(system: Standpipe, part: StandpipePart) -> str:
    if system.sizing == "schedule" or system.class_ == "II":
        return _largest(part.least, part.scheduled)
    by_outlets = "more_outlets_size_in" if part.flow_gpm > 2 * rule("outlet_gpm") else "two_outlets_size_in"
    return _largest(part.least, size_rule(by_outlets))


def candidates(system: Standpipe, parts: list[StandpipePart]) -> list[dict[str, str]]:
    """Return the usual sizes, then larger ones, lightest first. A chosen main is no smaller than the standpipes."""

    def options(part: StandpipePart, least: str) -> list[str]:
        if part.given or system.sizing == "schedule":
            return [part.given or least]
        return [least, *(size for size in _STOCKED if NOMINAL_INCHES[size] > NOMINAL_INCHES[least])]

    standpipe, main = parts
    found = [
        {"standpipe": standpipe_in, "main": main_in}
        for standpipe_in in options(standpipe, _usual(system, standpipe))
        for main_in in options(main, _largest(_usual(system, main), standpipe_in))
    ]
    return sorted(found, key=lambda sizes: sum(NOMINAL_INCHES[sizes[part.name]] * part.length_ft for part in parts))


def part_sizes(system: Standpipe, parts: list[StandpipePart], sizes: Mapping[str, str]) -> list[StandpipeSize]:
    """Return the size of each part, with the least that the rules allow."""
    return [
        StandpipeSize(
            part=part.name,
            material=system.material,
            size_in=sizes[part.name],
            least_size_in=part.least,
            schedule_size_in=part.scheduled,
            flow_gpm=part.flow_gpm,
            distance_ft=part.distance_ft,
            given=bool(part.given),
        )
        for part in parts
    ]


def size_findings(parts: list[StandpipePart]) -> Iterator[Finding]:
    """Yield an error for each given size under the least of NFPA 14 5.6."""
    for part in parts:
        if part.given and part.least and NOMINAL_INCHES[part.given] < NOMINAL_INCHES[part.least]:
            message = say(
                "The {name} is {given} in., and the least is {least} in. {why_least}. Use larger pipe.",
                name=part.name,
                given=part.given,
                least=part.least,
                why_least=part.why_least,
            )
            yield error("below_least_size", "NFPA 14 5.6", f"/sizes/{part.name}_in", message)
