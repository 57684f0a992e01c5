"""Read the model space of a DXF or DWG drawing."""

import io
import logging
import tempfile
from collections.abc import Iterable
from pathlib import Path

import ezdwg
import ezdxf.path
import ezdxf.units
from ezdxf import recover
from ezdxf.document import Drawing
from ezdxf.entities.dimension import Dimension
from ezdxf.entities.dxfgfx import DXFGraphic
from ezdxf.entities.insert import Insert
from ezdxf.entities.lwpolyline import LWPolyline
from ezdxf.entities.mtext import MText
from ezdxf.entities.polygon import DXFPolygon
from ezdxf.entities.polyline import Polyline
from ezdxf.entities.text import Text as CadText
from ezdxf.enums import InsertUnits

from resisize.core.errors import InputError
from resisize.files.plans.formats.cad_text import lines_of_paragraph, single_line
from resisize.files.plans.formats.pens import PenCollector, Style, too_busy
from resisize.files.plans.limits import MOST_TEXTS
from resisize.files.plans.sheet import Box, Pen, Point, Sheet, Text
from resisize.files.text.places import UnreadableError

_LINES = ("LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE")
_SOLIDS = ("SOLID", "TRACE")
_MADE_OF_OTHERS = ("MLINE", "ACAD_PROXY_ENTITY", "MULTILEADER", "MLEADER")
_STEPS_IN_A_CURVE = 6
_DEEPEST_BLOCK = 20
_DAMAGED = "This DXF file is damaged or cut short. Download it again, or ask the builder for a PDF."
_USUAL_UNITS = (
    InsertUnits.Inches,
    InsertUnits.Feet,
    InsertUnits.Millimeters,
    InsertUnits.Centimeters,
    InsertUnits.Meters,
)

# ezdxf logs each flaw that it mends, which Python would print beside our own message.
logging.getLogger("ezdxf").addHandler(logging.NullHandler())


def read_dxf(content: bytes) -> Sheet:
    """Return the drawing as one sheet. Raise UnreadableError if it is damaged."""
    # ezdxf would read what there is of a file that is cut short, and rooms would be missing.
    if b"EOF" not in content[-1000:]:
        raise UnreadableError.at("", _DAMAGED)
    try:
        drawing, _ = recover.read(io.BytesIO(content))
        return _sheet_of(drawing)
    except InputError:
        raise
    except Exception:  # On a damaged file ezdxf raises nearly any type, not only its own.
        raise UnreadableError.at("", _DAMAGED) from None


def read_dwg(content: bytes) -> Sheet:
    """Return the drawing as one sheet. ezdwg works only on files, so the drawing is on disk while it is converted."""
    with tempfile.TemporaryDirectory() as folder:
        source, converted = Path(folder, "plan.dwg"), Path(folder, "plan.dxf")
        source.write_bytes(content)
        try:
            outcome = ezdwg.to_dxf(str(source), str(converted))
        except Exception:  # As for ezdxf.
            cause = "This DWG file is damaged, has a password, or is of a version that cannot be read."
            raise UnreadableError.at("", f"{cause} Ask the builder for a PDF or a DXF.") from None
        finally:
            ezdwg.clear_decode_caches()
        sheet = read_dxf(converted.read_bytes())
    skipped_count = sheet.skipped_count + outcome.skipped_entities
    # The unit in the converted file is not the one that the DWG states.
    return sheet.model_copy(update={"skipped_count": skipped_count, "stated_feet_per_unit": None})


def _sheet_of(drawing: Drawing) -> Sheet:
    reader = _EntityReader(drawing)
    reader.read(drawing.modelspace(), "0", 0)
    pens = reader.collector.pens()
    if not pens:
        advice = "If the plan is in another file that this one refers to, open that file, or ask for a PDF."
        raise UnreadableError.at("", f"This drawing has no lines in its model space. {advice}")
    if len(reader.texts) > MOST_TEXTS:
        raise too_busy(f"{MOST_TEXTS:,} lines of text")
    stated_feet_per_unit = None
    if drawing.units in _USUAL_UNITS:
        stated_feet_per_unit = ezdxf.units.conversion_factor(InsertUnits(drawing.units), InsertUnits.Feet)
    return Sheet(
        page=1,
        page_count=1,
        is_pdf=False,
        bounds=_bounds_of(pens),
        pens=pens,
        texts=reader.texts,
        stated_feet_per_unit=stated_feet_per_unit,
        skipped_count=reader.skipped_count,
    )


def _bounds_of(pens: list[Pen]) -> Box:
    points = [point for pen in pens for shape in (*pen.lines, *pen.fills) for point in shape]
    xs, ys = [x for x, _ in points], [y for _, y in points]
    return min(xs), min(ys), max(xs), max(ys)


class _EntityReader:
    """Hold what has been read of a drawing. What is on a layer that is off or frozen is left out."""

    def __init__(self, drawing: Drawing) -> None:
        self.collector = PenCollector()
        self.texts: list[Text] = []
        self.skipped_count = 0
        self._layers = {layer.dxf.name.casefold(): layer for layer in drawing.layers}
        self._dashed_types = {kind.dxf.name.casefold() for kind in drawing.linetypes if kind.simplified_line_pattern()}

    def read(self, entities: Iterable[DXFGraphic], outer_layer: str, depth: int) -> None:
        """Read entities. Within a block, those on layer 0 are on the layer of the block's reference."""
        if depth > _DEEPEST_BLOCK:
            self.skipped_count += 1
            return
        for entity in entities:
            self.collector.count_shape()
            if not isinstance(entity, DXFGraphic):
                continue
            layer = entity.dxf.layer
            if layer == "0":
                layer = outer_layer
            if not self._is_hidden(entity, layer):
                self._read_entity(entity, layer, depth)

    def _is_hidden(self, entity: DXFGraphic, layer_name: str) -> bool:
        layer = self._layers.get(layer_name.casefold())
        if entity.dxf.invisible:
            return True
        # A block on a layer that is only off still shows what it has on other layers.
        return layer is not None and (layer.is_frozen() or (layer.is_off() and not isinstance(entity, Insert)))

    def _read_entity(self, entity: DXFGraphic, layer: str, depth: int) -> None:
        kind = entity.dxftype()
        if isinstance(entity, Insert):
            self._read_block(entity, layer, depth)
        elif isinstance(entity, Dimension) or kind in _MADE_OF_OTHERS:
            self.read(entity.virtual_entities(), layer, depth + 1)  # type: ignore[attr-defined]
        elif isinstance(entity, MText):
            self.texts.extend(lines_of_paragraph(entity))
        elif isinstance(entity, CadText) and kind != "ATTDEF":
            self.texts.extend(single_line(entity))
        elif isinstance(entity, DXFPolygon):
            for path in ezdxf.path.from_hatch(entity):
                self._add_path(Style(f"{layer}, filled", is_fill=True), path)
        elif kind == "WIPEOUT":
            self._add_path(Style("Wipeouts", is_fill=True, is_white=True), ezdxf.path.make_path(entity))
        elif kind in _SOLIDS:
            self._add_path(Style(f"{layer}, filled", is_fill=True), ezdxf.path.make_path(entity))
        elif isinstance(entity, Polyline) and (entity.is_polygon_mesh or entity.is_poly_face_mesh):
            self.skipped_count += 1
        elif kind in _LINES:
            self._add_path(self._line_style(entity, layer), ezdxf.path.make_path(entity))

    def _read_block(self, reference: Insert, layer: str, depth: int) -> None:
        block = reference.block()
        if block is None or (block.block is not None and block.block.is_xref):
            self.skipped_count += 1
            return
        copies = reference.multi_insert() if reference.mcount > 1 else [reference]
        for copy in copies:
            self.collector.count_shape()
            self.read(copy.virtual_entities(), layer, depth + 1)
            self.read([attribute for attribute in copy.attribs if not attribute.is_invisible], layer, depth + 1)

    def _line_style(self, entity: DXFGraphic, layer_name: str) -> Style:
        """Return the pen of a line. Where all is on one layer, only its weight or color can set a wall apart."""
        line_type = entity.dxf.linetype.casefold()
        layer = self._layers.get(layer_name.casefold())
        if line_type == "bylayer" and layer is not None:
            line_type = layer.dxf.linetype.casefold()
        is_dashed = line_type in self._dashed_types
        width = _width_of(entity)
        words = [layer_name]
        if 0 < entity.dxf.color < 256:
            words.append(f"color {entity.dxf.color}")
        if entity.dxf.lineweight > 0:
            words.append(f"{entity.dxf.lineweight / 100:.2f} mm")
        if width:
            words.append(f"{width:g} wide")
        if is_dashed:
            words.append("dashed")
        return Style(", ".join(words), width, is_dashed)

    def _add_path(self, style: Style, path: ezdxf.path.Path) -> None:
        for part in path.sub_paths():
            # No distance is too great, so each curve gets the same few steps, whatever the drawing's unit.
            vertices = part.flattening(float("inf"), _STEPS_IN_A_CURVE)
            points: list[Point] = [(round(vertex.x, 4), round(vertex.y, 4)) for vertex in vertices]
            self.collector.add(style, points)


def _width_of(entity: DXFGraphic) -> float:
    """Return how wide a polyline is drawn, in the drawing's units. One that tapers is an arrowhead, and has none."""
    widths = {0.0}
    if isinstance(entity, LWPolyline) and entity.has_width:
        widths = {entity.dxf.const_width}
        if not entity.dxf.const_width:
            widths = set(entity.get_points("se")[0])
    elif isinstance(entity, Polyline) and entity.has_width:
        first = entity.vertices[0].dxf
        widths = {first.start_width or entity.dxf.default_start_width, first.end_width or entity.dxf.default_end_width}
    if len(widths) > 1:
        return 0
    return round(abs(float(widths.pop())), 4)
