"""Gather lines of text into labels, and tell which labels name rooms."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from resisize.files.plans.marks.frames import axes_of, unit_vector
from resisize.files.plans.marks.words import area_sqft, could_be_a_name, is_qualifier, is_room_name, room_size_ft
from resisize.files.plans.sheet import Text

# A line is under another if it is at most this many of their heights below it.
_WIDEST_LINE_SPACING = 2.3


@dataclass(frozen=True, eq=False)
class Label:
    """Hold lines of text that are stacked, from the top down."""

    lines: list[Text]

    @cached_property
    def name_lines(self) -> list[Text]:
        """Return the first lines that have words, as far as they are of one size. A size or a note may follow."""
        lines: list[Text] = []
        for line in self.lines:
            has_words = could_be_a_name(line.words) and not is_qualifier(line.words)
            if not lines and not has_words and len(line.words) <= 5:
                # A room's number may stand over its name.
                continue
            if lines and abs(line.height / lines[0].height - 1) > 0.1:
                break
            if not has_words:
                if _is_prose(line):
                    return []
                break
            lines.append(line)
        return lines

    @cached_property
    def name(self) -> str:
        """Return what could be a name, or nothing."""
        words = " ".join(line.words for line in self.name_lines)
        if could_be_a_name(words):
            return words
        return ""

    @property
    def height(self) -> float:
        """Return the height of its name's letters."""
        return (self.name_lines or self.lines)[0].height

    @cached_property
    def names_a_room(self) -> bool:
        return is_room_name(self.name)

    @cached_property
    def point(self) -> shapely.Point:
        """Return the middle of its name, or of all of it if it has none."""
        return shapely.Point(np.mean([line.center for line in self.name_lines or self.lines], axis=0))

    @cached_property
    def size_ft(self) -> tuple[float, float] | None:
        """Return the room's size, if that is printed."""
        return next(filter(None, (room_size_ft(line.words) for line in self.lines)), None)

    @cached_property
    def area_sqft(self) -> float | None:
        """Return the room's area, if that is printed."""
        return next(filter(None, (area_sqft(line.words) for line in self.lines)), None)

    @property
    def words(self) -> str:
        return " ".join(line.words for line in self.lines)


def _is_prose(line: Text) -> bool:
    """Return whether a line goes on with a note, and is no figure or remark that belongs under a name."""
    return not is_qualifier(line.words) and not any(letter.isdigit() for letter in line.words)


def labels_among(texts: Sequence[Text]) -> list[Label]:
    """Return the texts as labels. Each text is in one."""
    by_angle = defaultdict(list)
    # Some programs print each text twice.
    for text in dict.fromkeys(texts):
        if text.height > 0:
            by_angle[round(text.angle_deg) % 360].append(text)
    return [label for angle_deg, alike in by_angle.items() for label in _stacks(alike, angle_deg)]


def _stacks(texts: list[Text], angle_deg: int) -> Iterator[Label]:
    """Yield the labels among texts that run in one direction."""
    xs, ys = (np.array([text.center for text in texts]) @ axes_of(unit_vector(np.radians(angle_deg))).T).T
    heights, lengths = np.array([(text.height, text.length) for text in texts]).T
    tree = shapely.STRtree(shapely.box(xs - lengths / 4, ys, xs + lengths / 4, ys))
    below = shapely.box(xs - lengths / 2, ys - _WIDEST_LINE_SPACING * heights, xs + lengths / 2, ys - 0.6 * heights)
    next_line: dict[int, int] = {}
    followers = set()
    for upper, lower in sorted(tree.query(below).T.tolist(), key=lambda pair: ys[pair[0]] - ys[pair[1]]):
        starts_anew = is_room_name(texts[lower].words) and is_qualifier(texts[upper].words)
        is_taller = heights[lower] > 1.15 * heights[upper]
        if not (upper in next_line or lower in followers or is_taller or starts_anew):
            next_line[upper] = lower
            followers.add(lower)
    for first in range(len(texts)):
        if first not in followers:
            stack = [first]
            while stack[-1] in next_line:
                stack.append(next_line[stack[-1]])
            yield Label([texts[index] for index in stack])
