"""Save the floor plans as a DXF, with the traps of real ones.

It is in inches, and its header says millimeters. Its layers' names mean nothing, and it is far from the origin.
"""

import io

import ezdxf
import shapely
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.layouts import Modelspace

from tests.builders_plans.house import LOWER, Floor
from tests.builders_plans.marks import XY, Arc, Dimension, Door, Fill, Label, Line, Mark, floor_marks

DXF_FEET_PER_UNIT = 1 / 12
DXF_ORIGIN = (1_250_000.0, -830_000.0)
"""Where the first floor's 0, 0 is. Each further floor is `_FLOOR_SPACING` to the right."""
_FLOOR_SPACING = 1000
_LAYERS = {
    "wall": "L-07",
    "door": "L-02",
    "window": "L-11",
    "stair": "L-04",
    "overhead": "L-09",
    "furniture": "L-01",
    "dimension": "L-12",
    "hatch": "L-05",
    "border": "L-03",
    "text": "L-08",
}
_DIMENSION_STYLE = {"dimtxt": 4.5, "dimtsz": 2, "dimexe": 4, "dimexo": 0, "dimgap": 2, "dimtad": 1, "dimlfac": 1}


def dxf(*floors: Floor, walls: str = "pairs", dimensions: bool = True, clutter: int = 0) -> bytes:
    """Return these floors side by side, or else the lower one. The `one_pen` style puts everything on one layer."""
    drawing = ezdxf.new("R2010", setup=["linetypes"], units=ezdxf.units.MM)
    layers = dict(_LAYERS)
    if walls == "one_pen":
        layers = dict.fromkeys(layers, "0")
    else:
        for name in layers.values():
            drawing.layers.add(name)
        drawing.layers.get(layers["overhead"]).dxf.linetype = "DASHED"
    drawing.dimstyles.new("PLAN", dxfattribs=_DIMENSION_STYLE)
    _add_door_block(drawing)
    for index, floor in enumerate(floors or [LOWER]):
        origin = DXF_ORIGIN[0] + index * _FLOOR_SPACING, DXF_ORIGIN[1]
        for mark in floor_marks(floor, walls, dimensions, clutter):
            _add(drawing.modelspace(), mark, layers, origin)
    file = io.StringIO()
    drawing.write(file)
    return file.getvalue().encode()


def _add_door_block(drawing: Drawing) -> None:
    """Add a door that is one unit wide, closes along x, and swings to the left."""
    block = drawing.blocks.new("B17")
    block.add_lwpolyline([(0, 0), (0, 1), (0.05, 1), (0.05, 0)], close=True)
    block.add_arc((0, 0), 1, 0, 90)


def _add(space: Modelspace, mark: Mark, layers: dict[str, str], origin: XY) -> None:
    def placed(point: XY) -> XY:
        return point[0] + origin[0], point[1] + origin[1]

    if isinstance(mark, Dimension):
        points = placed(mark.line_at), placed(mark.start), placed(mark.end)
        attributes = {"layer": layers["dimension"]}
        dimension = space.add_linear_dim(
            *points, text=mark.words, angle=mark.angle_deg, dimstyle="PLAN", dxfattribs=attributes
        )
        dimension.render()
    elif isinstance(mark, Door):
        across = -mark.width if mark.swings_right else mark.width
        attributes = {"layer": layers["door"], "rotation": mark.closed_deg, "xscale": mark.width, "yscale": across}
        space.add_blockref("B17", placed(mark.hinge), attributes)
    elif isinstance(mark, Label):
        attributes = {"layer": layers["text"]}
        text = space.add_text(mark.words, height=mark.height, rotation=mark.angle_deg, dxfattribs=attributes)
        text.set_placement(placed(mark.center), align=TextEntityAlignment.MIDDLE_CENTER)
    elif isinstance(mark, Fill):
        hatch = space.add_hatch(dxfattribs={"layer": layers[mark.role]})
        for ring in shapely.get_rings(mark.area):
            hatch.paths.add_polyline_path([placed(corner) for corner in ring.coords[:-1]])
    elif isinstance(mark, Arc):
        space.add_circle(placed(mark.center), mark.radius, {"layer": layers[mark.role]})
    else:
        _add_line(space, mark, [placed(point) for point in mark.points], layers[mark.role])


def _add_line(space: Modelspace, line: Line, points: list[XY], layer: str) -> None:
    attributes = {"layer": layer, "const_width": line.width or 0}
    if len(points) == 2 and not line.width:
        space.add_line(*points, {"layer": layer})
    elif points[0] == points[-1]:
        space.add_lwpolyline(points[:-1], close=True, dxfattribs=attributes)
    else:
        space.add_lwpolyline(points, dxfattribs=attributes)
