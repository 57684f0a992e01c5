"""Place the text of a CAD drawing. Its fonts are not at hand, so the length of a line is estimated."""

import math
import re
import textwrap

from ezdxf.entities.mtext import MText
from ezdxf.entities.text import Text as CadText
from ezdxf.enums import TextEntityAlignment
from ezdxf.math import Vec3

from resisize.files.plans.sheet import Text

# These are shares of the height of a capital.
_LETTER_WIDTH = 0.8
_LINE_SPACING = 5 / 3
# How far the middle of a line is from its anchor, as a share of its length or height, by DXF's alignment codes.
_ALONG_BY_CODE = {0: 0.5, 2: -0.5}
_UP_BY_CODE = {0: 0.5, 1: 0.7, 3: -0.5}
_STACKED_FRACTION = re.compile(r"\\S(\d+)[/#^] ?(\d+);")


def single_line(entity: CadText) -> list[Text]:
    """Return the text of a TEXT or ATTRIB entity, unless it is blank."""
    words = " ".join(entity.plain_text().split())
    height = abs(entity.dxf.height)
    length = len(words) * height * _LETTER_WIDTH * abs(entity.dxf.width)
    alignment, anchor, far_end = entity.get_placement()
    along = Vec3.from_deg_angle(entity.dxf.rotation)
    center = anchor + along * length * _ALONG_BY_CODE.get(entity.dxf.halign, 0)
    if far_end is not None:
        center = anchor.lerp(far_end)
    if alignment is not TextEntityAlignment.MIDDLE:
        center += along.orthogonal() * height * _UP_BY_CODE.get(entity.dxf.valign, 0)
    if not words:
        return []
    center, along = entity.ocs().to_wcs(center), entity.ocs().to_wcs(along)
    return [Text(words=words, center=(center.x, center.y), length=length, height=height, angle_deg=along.angle_deg)]


def lines_of_paragraph(entity: MText) -> list[Text]:
    """Return each line of an MTEXT entity."""
    entity.text = _STACKED_FRACTION.sub(r" \1/\2", entity.text)
    height = abs(entity.dxf.char_height)
    lines = _wrapped(entity.plain_text(fast=False), abs(entity.dxf.get("width", 0)), height)
    spacing = height * _LINE_SPACING * entity.dxf.line_spacing_factor
    along = entity.get_text_direction().normalize()
    row, column = divmod(entity.dxf.attachment_point - 1, 3)
    # The rows are top, middle and bottom, and the columns are left, center and right.
    first_line_up = (spacing * (len(lines) - 1) + height) * row / 2 - height / 2
    texts = []
    for index, line in enumerate(lines):
        words = " ".join(line.split())
        length = min(len(words) * height * _LETTER_WIDTH, abs(entity.dxf.get("width", 0)) or math.inf)
        center = entity.dxf.insert + along * length * (1 - column) / 2
        center += along.orthogonal() * (first_line_up - spacing * index)
        if words:
            place = center.x, center.y
            texts.append(Text(words=words, center=place, length=length, height=height, angle_deg=along.angle_deg))
    return texts


def _wrapped(text: str | list[str], box_width: float, height: float) -> list[str]:
    """Return the lines of a paragraph. Only one that is far too long for its box is wrapped, since fonts differ."""
    lines = []
    for line in "".join(text).split("\n"):
        if len(line) * height * _LETTER_WIDTH > 2 * box_width > 0:
            letters = max(1, round(box_width / (height * _LETTER_WIDTH)))
            lines.extend(textwrap.wrap(line, letters, break_long_words=False, break_on_hyphens=False))
        else:
            lines.append(line)
    return lines
