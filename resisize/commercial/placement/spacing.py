"""Spacing, wall distance and protection area."""

from collections.abc import Iterator
from decimal import Decimal

from resisize.commercial.checks import NOT_GIVEN, Requirement, RuleCheck
from resisize.commercial.placement.document import SIDEWALLS, PlacedSprinkler, Placement
from resisize.commercial.placement.limits import SPACING_TABLES, limits_of
from resisize.commercial.placement.tables import constant
from resisize.core.figures import exact, quantity
from resisize.core.sentences import say
from resisize.core.units import FEET, INCHES, SQUARE_FEET, Unit
from resisize.network.basis.tables import SpacingLimit

_CLOSER = "Close up the spacing, or add a sprinkler."
_NO_WALL = "Where no distance to a wall is given, the sprinkler protects up to no wall that way."
_LISTED = {
    "max_spacing_ft": "the listed spacing",
    "max_throw_ft": "the listed throw",
    "min_spacing_ft": "the least spacing of the listing",
    "min_wall_in": "the least wall distance of the listing",
}
_INCHES_PER_FOOT = 12


def sides_ft(sprinkler: PlacedSprinkler) -> tuple[Decimal, Decimal]:
    """Return the protected rectangle: each way, the greater of the spacing and twice the wall distance."""
    along = max(exact(sprinkler.spacing_ft or 0), 2 * exact(sprinkler.end_wall_ft or 0))
    across = max(exact(sprinkler.throw_ft or sprinkler.line_spacing_ft or 0), 2 * exact(sprinkler.side_wall_ft or 0))
    return along, across


def spacing_checks(space: Placement, sprinkler: PlacedSprinkler, pointer: str) -> list[RuleCheck]:
    """Return the checks against whichever row of the spacing table fails fewest."""
    options = (
        [
            *_max_spacing(sprinkler, limit, pointer),
            *_walls(space, sprinkler, limit, pointer),
            *_listed_spacing(sprinkler, pointer),
            *_min_distances(sprinkler, limit, pointer),
        ]
        for limit in limits_of(space, sprinkler)
    )
    return min(options, key=lambda checks: sum(check.status == "fail" for check in checks))


def _section(sprinkler: PlacedSprinkler) -> str:
    return ".".join(SPACING_TABLES[sprinkler.type].removeprefix("Table ").split(".")[:2])


def _max_spacing(sprinkler: PlacedSprinkler, limit: SpacingLimit, pointer: str) -> Iterator[RuleCheck]:
    table, (along, across) = SPACING_TABLES[sprinkler.type], sides_ft(sprinkler)
    for key, subject, most_ft in (
        ("spacing_ft", "Spacing", limit.along_line_ft),
        ("line_spacing_ft", "Line spacing", limit.between_lines_ft),
        ("throw_ft", "Throw", limit.between_lines_ft),
    ):
        if apart_ft := getattr(sprinkler, key):
            yield Requirement("max_spacing", subject, table, f"{pointer}/{key}").check_limit(
                apart_ft, most_ft, FEET, _CLOSER
            )
    area = Requirement("protection_area", "Protection area", table, pointer)
    yield area.check_limit(along * across, limit.area_sqft, SQUARE_FEET, _CLOSER)
    if sprinkler.type == "standard":
        farthest_ft = max(exact(sprinkler.farthest_point_ft or 0), (along**2 + across**2).sqrt() / 2)
        most_ft = constant("corner_share") * max(limit.along_line_ft, limit.between_lines_ft)
        corner = Requirement(
            "farthest_point", "To the farthest floor point", _section(sprinkler), f"{pointer}/farthest_point_ft"
        )
        yield corner.check_limit(farthest_ft, most_ft, FEET, "Move the sprinkler toward that corner, or add one.")


def _walls(space: Placement, sprinkler: PlacedSprinkler, limit: SpacingLimit, pointer: str) -> Iterator[RuleCheck]:
    walls = [("end_wall_ft", "To the end wall", sprinkler.end_wall_ft, limit.along_line_ft)]
    if sprinkler.type not in SIDEWALLS:
        walls.append(("side_wall_ft", "To the side wall", sprinkler.side_wall_ft, limit.between_lines_ft))
    small_room_wall_left = space.small_room and not space.rack_storage and sprinkler.type == "standard"
    for key, subject, wall_ft, spacing_ft in walls:
        rule = Requirement("max_wall", subject, _section(sprinkler), f"{pointer}/{key}")
        most_ft = constant("wall_share") * spacing_ft
        if wall_ft is None:
            yield rule.needs_declaration(NOT_GIVEN, "at most " + quantity(most_ft, FEET), _NO_WALL, general=True)
            continue
        if wall_ft > most_ft and small_room_wall_left:
            usual_ft, most_ft = most_ft, constant("small_room_wall_ft")
            small_room_wall_left = False
            if not (sprinkler.spacing_ft if key == "end_wall_ft" else sprinkler.line_spacing_ft):
                opposite = Requirement("max_wall", "To the opposite wall", rule.section, rule.pointer)
                statement = say(
                    "Only one wall of the small room is over {usual} from its sprinkler.",
                    usual=quantity(usual_ft, FEET),
                )
                yield opposite.needs_declaration(NOT_GIVEN, "at most " + quantity(usual_ft, FEET), statement)
        yield rule.check_limit(wall_ft, most_ft, FEET, "Move the sprinkler toward the wall, or add one.")


def _listed_spacing(sprinkler: PlacedSprinkler, pointer: str) -> Iterator[RuleCheck]:
    along, across = sides_ft(sprinkler)
    sidewall = sprinkler.type in SIDEWALLS
    spans = [("max_spacing_ft", "Span, against its listing", along if sidewall else max(along, across))]
    if sidewall:
        spans.append(("max_throw_ft", "Throw, against its listing", across))
    for key, subject, span_ft in spans:
        rule = Requirement("listed_spacing", subject, "Listing", f"{pointer}/listing/{key}")
        if listed_ft := getattr(sprinkler.listing, key):
            yield rule.check_limit(span_ft, listed_ft, FEET, _CLOSER)
        elif sprinkler.type.startswith("extended"):
            yield rule.needs(quantity(span_ft, FEET), "as listed", _LISTED[key])


def _min_distances(sprinkler: PlacedSprinkler, limit: SpacingLimit, pointer: str) -> Iterator[RuleCheck]:
    def check(
        rule: Requirement,
        other_distances: list[Decimal],
        tabled: float | None,
        listed_key: str,
        unit: Unit,
        advice: str,
    ) -> RuleCheck:
        """The farther distances can prove a failure, but only the nearest can prove a pass."""
        key = rule.pointer.rpartition("/")[2]
        nearest, least = getattr(sprinkler, key), max(tabled or 0, getattr(sprinkler.listing, listed_key) or 0)
        found = NOT_GIVEN if nearest is None else quantity(nearest, unit)
        distance = f"the distance {rule.title.lower()}"
        if not least:
            what = _LISTED[listed_key] + (f" and {distance}" if nearest is None else "")
            return rule.needs(found, "as listed", what, f"{pointer}/listing/{listed_key}")
        if nearest is None and all(other >= exact(least) for other in other_distances):
            return rule.needs(found, "at least " + quantity(least, unit), distance)
        distances = other_distances if nearest is None else [exact(nearest), *other_distances]
        return rule.check_limit(min(distances), least, unit, advice, at_most=False)

    rule = Requirement(
        "min_spacing", "To the nearest sprinkler", _section(sprinkler), f"{pointer}/nearest_sprinkler_ft"
    )
    apart = [exact(ft) for ft in (sprinkler.spacing_ft, sprinkler.line_spacing_ft) if ft]
    yield check(rule, apart, limit.least_ft, "min_spacing_ft", FEET, "Space them wider.")
    rule = Requirement("min_wall", "To the nearest wall", _section(sprinkler), f"{pointer}/nearest_wall_in")
    # Rounded, since 4 in. typed as feet is 0.333333333.
    walls = [round(exact(ft) * _INCHES_PER_FOOT, 6) for ft in (sprinkler.end_wall_ft, sprinkler.side_wall_ft) if ft]
    tabled_in = constant("least_wall_in") if sprinkler.type in ("standard", "sidewall") else None
    yield check(rule, walls, tabled_in, "min_wall_in", INCHES, "Move it away from the wall.")
