"""Spacing, wall distance and protection area."""

from collections.abc import Iterator
from decimal import Decimal

from resisize.commercial.checks import NOT_GIVEN, Requirement, amount
from resisize.commercial.placement.document import SIDEWALLS, PlacedSprinkler, Placement
from resisize.commercial.placement.limits import SPACING_TABLES, limits_of
from resisize.commercial.placement.tables import constant
from resisize.commercial.result import RuleCheck
from resisize.commercial.tables import SpacingLimit
from resisize.core.figures import exact
from resisize.core.units import FEET, INCHES, SQUARE_FEET, Unit

_CLOSER = "Close up the spacing, or add a sprinkler."
_INCHES_PER_FOOT = 12


def sides_ft(it: PlacedSprinkler) -> tuple[Decimal, Decimal]:
    """The rectangle that it protects: each way, the spacing or twice the wall distance, whichever is greater."""
    along = max(exact(it.spacing_ft or 0), 2 * exact(it.end_wall_ft or 0))
    return along, max(exact(it.throw_ft or it.line_spacing_ft or 0), 2 * exact(it.side_wall_ft or 0))


def spacing_checks(space: Placement, it: PlacedSprinkler, at: str) -> list[RuleCheck]:
    options = (
        [*_greatest(it, limit, at), *_walls(space, it, limit, at), *_listed(it, at), *_least(it, limit, at)]
        for limit in limits_of(space, it)
    )
    return min(options, key=lambda checks: sum(check.status == "fail" for check in checks))


def _section(it: PlacedSprinkler) -> str:
    return ".".join(SPACING_TABLES[it.type].removeprefix("Table ").split(".")[:2])


def _greatest(it: PlacedSprinkler, limit: SpacingLimit, at: str) -> Iterator[RuleCheck]:
    table, (along, across) = SPACING_TABLES[it.type], sides_ft(it)
    for key, subject, most_ft in (
        ("spacing_ft", "Spacing", limit.along_line_ft),
        ("line_spacing_ft", "Line spacing", limit.between_lines_ft),
        ("throw_ft", "Throw", limit.between_lines_ft),
    ):
        if apart_ft := getattr(it, key):
            yield Requirement("max_spacing", subject, table, f"{at}/{key}").check_limit(
                apart_ft, most_ft, FEET, _CLOSER
            )
    area = Requirement("protection_area", "Protection area", table, at)
    yield area.check_limit(along * across, limit.area_sqft, SQUARE_FEET, _CLOSER)
    if it.type == "standard":
        farthest_ft = max(exact(it.farthest_point_ft or 0), (along**2 + across**2).sqrt() / 2)
        most_ft = constant("corner_share") * max(limit.along_line_ft, limit.between_lines_ft)
        corner = Requirement("farthest_point", "To the farthest floor point", _section(it), f"{at}/farthest_point_ft")
        yield corner.check_limit(farthest_ft, most_ft, FEET, "Move the sprinkler toward that corner, or add one.")


def _walls(space: Placement, it: PlacedSprinkler, limit: SpacingLimit, at: str) -> Iterator[RuleCheck]:
    walls = [("end_wall_ft", "To the end wall", it.end_wall_ft, limit.along_line_ft)]
    if it.type not in SIDEWALLS:
        walls.append(("side_wall_ft", "To the side wall", it.side_wall_ft, limit.between_lines_ft))
    small_room_wall_left = space.small_room and it.type == "standard"
    for key, subject, wall_ft, spacing_ft in walls:
        rule, most_ft = (
            Requirement("max_wall", subject, _section(it), f"{at}/{key}"),
            constant("wall_share") * spacing_ft,
        )
        if wall_ft is None:
            advice = f"Give {key} if it protects up to that wall."
            yield rule.check(None, NOT_GIVEN, f"at most {amount(most_ft, FEET)}", advice)
            continue
        if wall_ft > most_ft and small_room_wall_left:
            usual_ft, most_ft, small_room_wall_left = most_ft, constant("small_room_wall_ft"), False
            if not (it.spacing_ft if key == "end_wall_ft" else it.line_spacing_ft):
                opposite = Requirement("max_wall", "To the opposite wall", rule.section, rule.pointer)
                advice = "Confirm it: only one wall of a small room may be farther."
                yield opposite.check(None, NOT_GIVEN, f"at most {amount(usual_ft, FEET)}", advice)
        yield rule.check_limit(wall_ft, most_ft, FEET, "Move the sprinkler toward the wall, or add one.")


def _listed(it: PlacedSprinkler, at: str) -> Iterator[RuleCheck]:
    along, across = sides_ft(it)
    sidewall = it.type in SIDEWALLS
    spans = [("max_spacing_ft", "Span, against its listing", along if sidewall else max(along, across))]
    if sidewall:
        spans.append(("max_throw_ft", "Throw, against its listing", across))
    for key, subject, span_ft in spans:
        rule = Requirement("listed_spacing", subject, "Listing", f"{at}/listing/{key}")
        if listed_ft := getattr(it.listing, key):
            yield rule.check_limit(span_ft, listed_ft, FEET, _CLOSER)
        elif it.type.startswith("extended"):
            yield rule.check(None, amount(span_ft, FEET), "as listed", f"Give listing.{key}.")


def _least(it: PlacedSprinkler, limit: SpacingLimit, at: str) -> Iterator[RuleCheck]:
    def check(
        rule: Requirement, seen: list[Decimal], held: float | None, listed_key: str, unit: Unit, advice: str
    ) -> RuleCheck:
        """The farther distances can prove a failure, but only the nearest can prove a pass."""
        key = rule.pointer.rpartition("/")[2]
        nearest, least = getattr(it, key), max(held or 0, getattr(it.listing, listed_key) or 0)
        found = NOT_GIVEN if nearest is None else amount(nearest, unit)
        if not least:
            wanted = f"listing.{listed_key}" + (f" and {key}" if nearest is None else "")
            return rule.check(None, found, "as listed", f"Give {wanted}.")
        if nearest is None and all(distance >= exact(least) for distance in seen):
            return rule.check(None, found, f"at least {amount(least, unit)}", f"Give {key}.")
        return rule.check_limit(min(seen if nearest is None else [exact(nearest), *seen]), least, unit, advice, False)

    rule = Requirement("min_spacing", "To the nearest sprinkler", _section(it), f"{at}/nearest_sprinkler_ft")
    apart = [exact(ft) for ft in (it.spacing_ft, it.line_spacing_ft) if ft]
    yield check(rule, apart, limit.least_ft, "min_spacing_ft", FEET, "Space them wider.")
    rule = Requirement("min_wall", "To the nearest wall", _section(it), f"{at}/nearest_wall_in")
    # Rounded, since 4 in. typed as feet is 0.333333333.
    walls = [round(exact(ft) * _INCHES_PER_FOOT, 6) for ft in (it.end_wall_ft, it.side_wall_ft) if ft]
    held_in = constant("least_wall_in") if it.type in ("standard", "sidewall") else None
    yield check(rule, walls, held_in, "min_wall_in", INCHES, "Move it away from the wall.")
