"""Turn files into sheets, or say why not."""

import io

import ezdxf
import pytest
from pypdf import PdfReader, PdfWriter, Transformation
from pypdf.generic import RectangleObject
from shapely import box

from resisize import InputError, read_plan
from resisize.files.plans.limits import MOST_PLAN_BYTES
from resisize.files.plans.sheet_reader import read_sheet
from tests.builders_plans import FEET_PER_POINT, UPPER_PAGE, dxf, two_story_pdf
from tests.builders_plans.faulty import FAULTY_PDFS
from tests.builders_plans.sheets import bytes_of
from tests.files.plans.sketches import asked, room_named, size_of, walls_round


def dxf_bytes(drawing):
    file = io.StringIO()
    drawing.write(file)
    return file.getvalue().encode()


def lines_on(sheet):
    return {pen.label: pen.lines for pen in sheet.pens}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "This is empty"),
        (b"\x89PNG\r\n", "This is a picture"),
        (b"Kitchen 12x14", "no PDF, DXF or DWG"),
        (b"AC1032" + bytes(2000), "This DWG file is damaged"),
        (b"  0\nSECTION\n  2\nENTITIES\nnot a code\n  0\nEOF\n", "This DXF file is damaged"),
        (b"AutoCAD Binary DXF\r\n", "Save it as an ordinary"),
        (dxf_bytes(ezdxf.new()), "no lines in its model space"),
    ],
    ids=["empty", "picture", "text", "dwg", "dxf", "binary dxf", "blank dxf"],
)
def test_a_file_that_is_no_plan_is_refused_with_the_cause(content, cause):
    with pytest.raises(InputError, match=cause):
        read_plan(content)


def test_a_dxf_that_is_cut_short_is_refused_and_not_read_in_part():
    content = dxf()
    with pytest.raises(InputError, match="cut short"):
        read_plan(content[: content.index(b"\n  0\nINSERT")])


def test_an_oversized_file_and_a_page_that_is_not_there_are_refused():
    with pytest.raises(InputError, match="larger than 64 MB"):
        read_plan(bytes(MOST_PLAN_BYTES + 1))
    with pytest.raises(InputError, match=r"no page 5\. Choose from 1 to 4"):
        read_plan(two_story_pdf(), 5)
    with pytest.raises(InputError, match="no page 2"):
        read_plan(dxf(), 2)


def test_a_layer_that_is_off_or_frozen_is_not_read():
    drawing = ezdxf.new()
    for name in ("Shown", "Off", "Frozen"):
        drawing.layers.add(name)
        drawing.modelspace().add_line((0, 0), (9, 9), {"layer": name})
    drawing.layers.get("Off").off()
    drawing.layers.get("Frozen").freeze()
    assert lines_on(read_sheet(dxf_bytes(drawing))) == {"Shown": [[(0, 0), (9, 9)]]}


def test_a_block_is_placed_and_takes_the_layer_of_its_reference():
    drawing = ezdxf.new()
    drawing.blocks.new("B").add_line((0, 0), (1, 0))
    drawing.modelspace().add_blockref("B", (5, 5), {"layer": "Doors", "rotation": 90, "xscale": 3})
    assert lines_on(read_sheet(dxf_bytes(drawing))) == {"Doors": [[(5, 5), (5, 8)]]}


def test_a_wipeout_over_a_wall_is_an_opening():
    drawing = ezdxf.new()
    space = drawing.modelspace()
    for line in walls_round(box(0, 0, 12, 12), box(12.4, 0, 24, 12)):
        space.add_lwpolyline(line)
    space.add_text("DEN", height=0.5).set_placement((5, 5))
    space.add_wipeout([(12, 3), (12.4, 8)])
    [opening] = read_plan(dxf_bytes(drawing), feet_per_unit=1).openings
    assert (opening.type, sorted([opening.from_ft[1], opening.to_ft[1]])) == (
        "opening",
        pytest.approx([3, 8], abs=0.02),
    )


def test_a_pdf_with_no_pages_is_not_called_encrypted_after_one_that_was():
    make_encrypted, _ = FAULTY_PDFS["encrypted"]
    for content, cause in ((make_encrypted(), "encrypted"), (bytes_of(PdfWriter()), "damaged")):
        with pytest.raises(InputError, match=cause):
            read_plan(content)


def test_a_drawing_that_refers_to_another_file_says_that_part_of_it_is_missing():
    drawing = ezdxf.read(io.StringIO(dxf().decode()))
    drawing.add_xref_def("addition.dwg", "ADDITION")
    drawing.modelspace().add_blockref("ADDITION", (0, 0))
    assert asked(read_plan(dxf_bytes(drawing)), "unread_parts")


@pytest.mark.slow
def test_a_block_that_is_repeated_without_end_is_refused():
    drawing = ezdxf.new()
    drawing.blocks.new("B").add_line((0, 0), (1, 0))
    drawing.modelspace().add_blockref("B", (0, 0)).grid((30_000, 30_000), (1, 1))
    with pytest.raises(InputError, match="more than 400,000 shapes"):
        read_plan(dxf_bytes(drawing))


def test_a_plan_that_is_placed_on_another_page_at_half_size_and_cropped_is_read_at_its_true_scale():
    writer = PdfWriter()
    page = writer.add_blank_page(1500, 1200)
    plan = PdfReader(io.BytesIO(two_story_pdf())).pages[UPPER_PAGE - 1]
    page.merge_transformed_page(plan, Transformation().scale(0.5).translate(300, 200))
    page.cropbox = RectangleObject([250, 150, 1500, 1200])
    reading = read_plan(bytes_of(writer))
    assert (reading.feet_per_unit, reading.scale_checked) == (pytest.approx(2 * FEET_PER_POINT, rel=0.002), True)
    assert size_of(room_named(reading, "PRIMARY BEDROOM")) == pytest.approx((16 + 1 / 3, 14), abs=0.05)
