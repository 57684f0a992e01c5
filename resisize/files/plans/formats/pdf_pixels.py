"""Read the level and upright edges in the pictures of a printed page.

Some programs print a plan's walls as pixels, under text and dimensions that are still lines. A scan is not read so,
since it is never quite square or true to scale.
"""

import numpy as np
import pypdfium2
from numpy.typing import NDArray
from pypdfium2 import raw
from scipy import ndimage

from resisize.files.plans.formats.pens import PenCollector, Style
from resisize.files.plans.formats.picture import gray_picture
from resisize.files.plans.sheet import Point

_LONGEST_SIDE_PX = 5400
# All are ours. A wall is drawn with a heavier line than a door or a fixture, or is filled in gray.
_BLACK, _GRAY = 110, 215
# For each pen, the weight in points that its lines exceed, and its lightest shade.
_PENS = {
    "Picture: the heaviest lines": (1.0, _BLACK),
    "Picture: heavy lines": (0.55, _BLACK),
    "Picture: heavy lines and gray fills": (0.55, _GRAY),
    "Picture: all lines": (0, _GRAY),
}
_SHORTEST_EDGE_PT = 1.5


def add_pixel_edges(page: pypdfium2.PdfPage, number: int, collector: PenCollector) -> None:
    """Add the edges in the page's pictures. This hides all else on it."""
    width, height = page.get_size()
    for item in page.get_objects([raw.FPDF_PAGEOBJ_PATH, raw.FPDF_PAGEOBJ_TEXT]):
        raw.FPDFPageObj_SetIsActive(item.raw, False)
    shades = np.asarray(gray_picture(page, number, _LONGEST_SIDE_PX))
    scales = width / shades.shape[1], height / shades.shape[0]
    for label, (weight_pt, lightest) in _PENS.items():
        # Thinning leaves only what is that heavy, and brings a line's edge near to its middle, which is a wall's face.
        thinned = ndimage.maximum_filter(shades, size=round(weight_pt / scales[0]) + 1)
        mask = thinned <= lightest
        for start, end in (_edges_of(mask[::-1], _SHORTEST_EDGE_PT / scales[0]) * scales).round(2).tolist():
            line: list[Point] = [tuple(start), tuple(end)]
            collector.add(Style(label), line)


def _edges_of(mask: NDArray[np.bool_], shortest_px: float) -> NDArray[np.intp]:
    """Return the two ends of each straight run of a mask's edge, in pixels, as x and y."""
    level = _edges_between_rows(mask, shortest_px)
    upright = _edges_between_rows(mask.T, shortest_px)[:, :, ::-1]
    return np.concatenate([level, upright])


def _edges_between_rows(mask: NDArray[np.bool_], shortest_px: float) -> NDArray[np.intp]:
    is_edge = np.pad(mask[1:] != mask[:-1], ((0, 0), (1, 1)))
    rows, columns = np.nonzero(is_edge[:, 1:] != is_edge[:, :-1])
    edges = np.column_stack([columns, rows + 1]).reshape(-1, 2, 2)
    long_ones: NDArray[np.intp] = edges[edges[:, 1, 0] - edges[:, 0, 0] >= shortest_px]
    return long_ones
