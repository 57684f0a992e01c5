"""Tell what a piece of a plan's text is: a room's name, a length, a scale or a title."""

import re
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction

from resisize.core.units import FEET

_OUTDOORS = r"porch|patio|deck|terrace|lanai|stoop|veranda|courtyard|portico|breezeway"
_ROOMS = (
    r"room|rm|bed ?(?:room|rm)?|bdrm|bdr|br|mbr|master|primary|suite|guest|nursery|"
    r"bath ?(?:room|rm)?|bth|ba|powder|pwdr|pwd|pdr|toilet|toil|wc|lav|en ?suite|restroom|washroom|"
    r"closets?|clos?|clst|cl|wic|wardrobe|linen|lin|coats?|walk in|pantry|pan|ptry|pntr|storage|stor|"
    r"kitchen(?:ette)?|kit|scullery|dining|dinette|breakfast|bkfst|nook|living|family|lounge|sitting|parlor|"
    r"den|retreat|study|office|library|studio|loft|bonus|flex|media|theater|theatre|gym|exercise|rec|recreation|"
    r"(?:sun|play|mud|game)room|mud|laundry|lndry|laun|utility|util|mech|mechanical|shop|workshop|"
    r"hall(?:way)?|corridor|passage|gallery|balcony|foyer|entry(?:way)?|entrance|vestibule|landing|stair(?:s|way|well|case)?|"
    rf"garage|carport|basement|cellar|attic|crawl ?space|open to below|{_OUTDOORS}"
)
# A label with one of these words is a note about a room, or names a thing in it.
_NOT_A_NAME = (
    r"access|door|doors|dr|window|wall|walls|plan|elevation|section|detail|schedule|notes?|see|per|typ|provide|"
    r"in|at|for|from|with|by|on|of|is|be|shall|slab|beam|joists?|truss(?:es)?|rafters?|vents?|fan|sink|cabinets?|cab|"
    r"shelf|shelves|rod|light|lights|rail|railing|line|above|over|total|sheet|scale|finish|roof|ceiling|chute|"
    r"bench|table|chair|desk|island|panel|pole|tub|pump|drain|sill|header|post|opening|ladder|king|queen|twin|size"
)
_ROOM_WORD = re.compile(rf"\b(?:{_ROOMS})(?![a-z])")
_OUTDOOR_WORD = re.compile(rf"\b(?:{_OUTDOORS}|carport)\b")
_NOTE_WORD = re.compile(rf"\b(?:{_NOT_A_NAME})\b")
_QUALIFIER = re.compile(
    r"(?:existing|new|optional|opt|vaulted|vault|cathedral|sloped|tray|coffered|flat|ceiling|clg|floor|flooring|"
    r"carpet|cpt|tile|wood|hardwood|vinyl|lvp|lvt|concrete|conc|slab|sf|sq|ft|m2|m²|x|\d+| )+"
)
_IN_FULL = {
    **dict.fromkeys(("clo", "clos", "clst", "cl"), "closet"),
    **dict.fromkeys(("ba", "bth"), "bath"),
    **dict.fromkeys(("pwdr", "pwd", "pdr"), "powder"),
    **dict.fromkeys(("pan", "pntr", "ptry"), "pantry"),
    **dict.fromkeys(("lndry", "laun"), "laundry"),
    **dict.fromkeys(("deck", "patio", "lanai", "stoop", "veranda"), "porch"),
    "lin": "linen",
    "toil": "toilet",
    "util": "utility",
    "m": "master",
}
_MOST_WORDS_IN_A_NAME = 4

_INCHES = r"\d{1,2}(?:\.\d+)?(?:[ -]\d{1,2}/\d{1,2})?|\d{1,2}/\d{1,2}"
_FEET_AND_INCHES = rf"\d{{1,3}}(?:\.\d+)? ?'(?:[ -]{{0,3}}(?:{_INCHES}) ?\"?)?"
_LENGTH = rf"{_FEET_AND_INCHES}|\d{{1,3}}(?:[ -]\d{{1,2}}/\d{{1,2}})?\"|\d+(?:\.\d+)? ?[mc]?m"
_DIMENSION = re.compile(_LENGTH)
_ROOM_SIZE = re.compile(rf"({_LENGTH}) ?[x×] ?({_LENGTH})")
_AREA = re.compile(r"(\d{1,4}(?:\.\d+)?) ?(?:sf|s\.f\.|sq\.? ?ft\.?|ft²|ft2)")
_SCALE = re.compile(r"(\d+(?:/[1-9]\d*)?) ?\" ?= ?1 ?'(?![ -]*[1-9])")
_RATIO = re.compile(r"(?:^|scale:? ?)1 ?: ?([1-9]\d{1,2})$")
_FLOOR = r"(?:main|first|second|third|ground|upper|lower|1st|2nd|3rd) (?:floor|level|story)|basement|level \d"
_PLAN_TITLE = re.compile(rf"\bfloor ?plans?\b|^(?:\d )?(?:{_FLOOR})(?: plan)?$")
_OTHER_TITLE = re.compile(
    r"elevations?\b|\bsections?\b|\bdetails?\b|foundation|framing|electrical|roof|site plan|ceiling"
)
_PLAIN_MARKS = str.maketrans("‘’′´`“”″–—⁄", "'''''\"\"\"--/")
_POINTS_PER_INCH = 72


def plain(words: str) -> str:
    """Return the words in lower case, with ordinary quotes and dashes."""
    return " ".join(words.translate(_PLAIN_MARKS).replace("''", '"').casefold().split())


def _bare(words: str) -> str:
    """Return the words without punctuation, so that W.I.C. is wic."""
    return " ".join(re.sub(r"[^\w]", " ", re.sub(r"[.']", "", re.sub(r"(?<=\w\w)\.", " ", plain(words)))).split())


def could_be_a_name(words: str) -> bool:
    """Return whether text is short and plain enough to be a room's name, whatever its words mean."""
    bare = _bare(words).replace("walk in", "walkin").replace("eat in", "eatin")
    if re.search(r"[@=:]|\bw/|\d ?['\"]|\d{4}", plain(words)) or _NOTE_WORD.search(bare):
        return False
    return bool(re.search(r"[^\W\d]{2}", bare)) and len(bare.split()) <= _MOST_WORDS_IN_A_NAME and len(words) <= 50


def is_room_name(words: str) -> bool:
    """Return whether text is surely a room's name.

    >>> [is_room_name(words) for words in ("W.I.C.", "2 CAR GARAGE", "ATTIC ACCESS", "GAS FAU IN ATTIC", "RANGE")]
    [True, True, False, False, False]
    """
    return could_be_a_name(words) and bool(_ROOM_WORD.search(_bare(words)))


def spelled_out(name: str) -> str:
    """Return a name with a drafter's abbreviations in full, for guessing its kind.

    >>> spelled_out("W.I.C. 2"), spelled_out("MSTR. BA"), spelled_out("CLOSET - WALK-IN")
    ('wic 2', 'mstr bath', 'walk in closet')
    """
    kind, _, which = name.partition(" - ")
    return " ".join(_IN_FULL.get(word, word) for word in _bare(f"{which} {kind}").split())


def is_qualifier(words: str) -> bool:
    """Return whether text is only a figure or a remark, such as may stand under a room's name."""
    return bool(_QUALIFIER.fullmatch(_bare(words)))


def is_a_fixture_too(name: str) -> bool:
    """Return whether a room's name may just as well label a fixture or a cabinet."""
    return _bare(name) in ("toilet", "wc", "lav", "linen", "lin", "wardrobe", "cl")


def is_outdoors(name: str) -> bool:
    """Return whether a name is that of a place which usually has no walls around it."""
    return bool(_OUTDOOR_WORD.search(_bare(name)))


def length_ft(words: str) -> float | None:
    """Return the length that a dimension prints. A bare number has no unit, so it is no length.

    >>> length_ft("12' - 6\\""), length_ft("13'9"), length_ft('30"'), length_ft("2668")
    (12.5, 13.75, 2.5, None)
    """
    text = plain(words)
    if _DIMENSION.fullmatch(text):
        with suppress(ValueError):
            return FEET.read(text)
    return None


def room_size_ft(words: str) -> tuple[float, float] | None:
    """Return the two sides of a printed room size, such as 13'8 x 14'."""
    sides = _ROOM_SIZE.fullmatch(plain(words))
    if sides:
        width_ft, depth_ft = length_ft(sides[1]), length_ft(sides[2])
        if width_ft and depth_ft:
            return width_ft, depth_ft
    return None


def area_sqft(words: str) -> float | None:
    """Return a printed area, such as 119 SF."""
    area = _AREA.fullmatch(plain(words))
    if area:
        return float(area[1])
    return None


def stated_feet_per_point(words: str) -> float | None:
    """Return the scale that a note states, if the sheet were printed at its full size.

    >>> stated_feet_per_point('SCALE: 1/4" = 1\\'-0"') * 18
    1.0
    """
    if scale := _SCALE.search(plain(words)):
        inches = Fraction(scale[1])
        if inches:
            return float(1 / inches / _POINTS_PER_INCH)
    if ratio := _RATIO.search(plain(words)):
        return int(ratio[1]) / 12 / _POINTS_PER_INCH
    return None


def is_plan_title(words: str) -> bool:
    """Return whether text is the title of a floor plan, and not a note that mentions one."""
    bare = _bare(words)
    return bool(_PLAN_TITLE.search(bare)) and len(bare.split()) <= 6 and not re.search(r"\b(?:see|refer|per)\b", bare)


def title_among(lines: Sequence[tuple[str, float]]) -> str:
    """Return the tallest line that names a kind of drawing. Each line comes with its height."""
    titles = []
    for words, height in lines:
        if is_plan_title(words) or (_OTHER_TITLE.search(plain(words)) and len(words.split()) <= 4):
            titles.append((round(height, 1), is_plan_title(words), words))
    if not titles:
        return ""
    return max(titles, key=lambda title: title[:2])[2]


def floor_plan_likeness(lines: Sequence[tuple[str, float]]) -> float:
    """Return how much a page's text reads like a floor plan's: by its rooms' names, its dimensions and its title."""
    name_count = len({_bare(words) for words, _ in lines if is_room_name(words)})
    dimension_count = sum(1 for words, _ in lines if length_ft(words) or room_size_ft(words))
    likeness = min(name_count, 8) + min(dimension_count, 10) / 10
    title = title_among(lines)
    if title and not _OTHER_TITLE.search(plain(title)):
        return likeness + 2
    if title:
        return likeness / 2
    return likeness
