"""The sheet reader, on a model that has nothing to do with listings."""

import io
import re
import zipfile
from datetime import datetime, time
from typing import Annotated

import pytest

from resisize import InputError
from resisize.core.fields import Line, Quantity
from resisize.core.input import Input
from resisize.core.pipe import PipeSize
from resisize.core.units import FEET, PSI
from resisize.files.sheets.columns import columns_of
from resisize.files.sheets.grid import MOST_COLUMNS, MOST_ROWS
from resisize.files.sheets.reader import read_sheets
from resisize.files.sheets.workbook import MOST_UNPACKED_BYTES, workbook_grids
from tests.files.samples import delimited, faults, workbook


class Supply(Input):
    pressure_psi: Annotated[float, Quantity(PSI, most=300)]


class Run(Input):
    name: Line
    length_ft: Annotated[float, Quantity(FEET, most=10_000)] | None = None
    size_in: PipeSize | None = None
    supply: Supply | None = None


def runs(content):
    sheets = read_sheets(content, columns_of(Run))
    parsed = [row.parse(Run) for sheet in sheets for row in sheet.rows]
    if found := [fault for sheet in sheets for each in (sheet, *sheet.rows) for fault in each.faults]:
        raise InputError(found)
    return parsed


@pytest.mark.parametrize(
    ("heading", "cell", "feet"),
    [
        *((heading, "12.192", 40) for heading in ("Length (m)", "LENGTH [M]", "length_m", "Length, m", "Length in m")),
        ("Length (m)", "40 ft", 40),
        ("Length (in.)", "18", 1.5),
        ('Length (")', "18", 1.5),
        ("Length (ft) *", "12 1/2", 12.5),
        ("length_ft", "12' 6\"", 12.5),
    ],
)
def test_the_unit_of_a_heading_applies_to_bare_numbers(heading, cell, feet):
    assert runs(workbook([["Name", heading], ["A", cell]]))[0].length_ft == feet


@pytest.mark.parametrize("heading", ["Length (psi)", "Length (yd)", "length_ft (m)", "Length 2", "Length max"])
def test_a_heading_with_anything_else_after_it_is_refused(heading):
    assert faults(runs, f"Name,Size,{heading}\nA,1,10")[0].startswith(f"Row 1, column C ({heading}): ")


def test_two_columns_for_one_field_are_refused():
    [fault] = faults(runs, "Name,Length (ft),Length (m)\nA,10,3")
    assert "the same thing as column B" in fault


@pytest.mark.parametrize(
    ("delimiter", "cell", "feet"),
    [
        (";", "12,5", 12.5),
        (";", "0,125", 0.125),
        (";", "1.200,5", 1200.5),
        (";", "1,200.5", 1200.5),
        (";", "12.192", 12.192),
        ("\t", "12,5 ft", 12.5),
        (",", '"1,200"', 1200),
        (",", '"12,5"', 12.5),
        (",", "1.200", 1.2),
        (";", "1\u202f200,5", 1200.5),
        (",", "2 400 ft", 2400),
        (",", "1 125/250", 1.5),
        (";", "１２，５", 12.5),
    ],
)
def test_commas_in_figures(delimiter, cell, feet):
    assert runs(delimited([["Name", "Length"], ["A", cell]], delimiter))[0].length_ft == feet


@pytest.mark.parametrize(
    "text",
    ["Name;Length\nA;1,200", "Name;Length\nA;1.200", "Name\tLength\nA\t1,200", 'Name,Length\nA,"1,200"\nB,"2,5"'],
)
def test_a_comma_that_could_be_either_is_asked_about(text):
    [fault] = faults(runs, text)
    assert fault.startswith("Row 2, column B (Length): ") and fault.endswith("Write 1200 or 1.2.")


def test_a_decimal_point_elsewhere_settles_a_pasted_comma():
    assert [run.length_ft for run in runs("Name\tLength\nA\t1,200\nB\t2.5")] == [1200, 2.5]


def test_an_unquoted_comma_does_not_shift_a_row():
    assert "more cells than the header" in faults(runs, "Name,Length,Size\nA,10,\nB,12,5,")[0]


def test_a_stray_quote_does_not_swallow_the_rows_below():
    assert faults(runs, 'Name,Length,Notes\nA,10,"see plan\nB,12,')[0].startswith("Line 2: A cell that opens")


@pytest.mark.parametrize(
    ("cell", "size"),
    [
        *((cell, "3/4") for cell in (datetime(2026, 3, 4), datetime(2026, 4, 3), "4-Mar", "03-Apr", "3/4/2026")),
        *((cell, "3/4") for cell in ("'3/4", "¾”", 0.75, "0,75")),
        *((cell, "1-1/4") for cell in (datetime(2004, 1, 1), "1/1/2004", "2004-01-01 00:00:00", "1-1/4")),
        (datetime(2002, 1, 1), "1-1/2"),
        (datetime(2002, 2, 1), "2-1/2"),
        ("2-Jan", "1/2"),
    ],
)
def test_a_size_that_excel_made_a_date_is_recovered(cell, size):
    assert runs(workbook([["Name", "Size (in.)"], ["A", cell]]))[0].size_in == size


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (["A", datetime(2026, 3, 4), 1], "column B (Length): This is a date"),
        (["A", "4-Mar", 1], "column B (Length): This is a date"),
        (["A", 10, datetime(2026, 7, 9)], "column C (Size): This is a date"),
        ([datetime(2026, 1, 2), 10, 1], "column A (Name): This is a date"),
        (["A", time(8, 12), 1], "column B (Length): The spreadsheet has made a time"),
        (["A", "=5+5", 1], "column B (Length): This formula has no saved value"),
        (["#REF!", 10, 1], "column A (Name): This cell shows the error #REF!"),
        (["A", True, 1], "column B (Length): This is true, not a number"),
    ],
)
def test_a_cell_that_cannot_be_trusted_is_refused(row, cause):
    [fault] = faults(runs, workbook([["Name", "Length", "Size"], row]))
    assert fault.startswith(f"Row 2, {cause}")


def formatted(value, number_format):
    return workbook(
        [["Name", "Length"], ["A", value]], lambda sheet: setattr(sheet["B2"], "number_format", number_format)
    )


def test_a_number_is_read_in_the_unit_that_its_cell_shows():
    assert runs(formatted(12.192, '0.0" m"'))[0].length_ft == 40
    assert runs(formatted(12.192, 'General\\ "m"'))[0].length_ft == 40
    assert runs(formatted(12.192, "#,##0.0_)"))[0].length_ft == 12.192
    assert '"17%" does not fit' in faults(runs, formatted(0.17, "0%"))[0]


@pytest.mark.parametrize(
    "shown", ['0.0" m"_)', '0." m"', '0" m"* ', "0.0\\ [$m]", "#,##0.00\\ [$m-409]", '[Blue]0" m";[Red]-0" m"']
)
def test_a_unit_is_found_among_padding_and_colours(shown):
    assert runs(formatted(12.192, shown))[0].length_ft == 40


def test_text_is_read_in_the_unit_that_its_cell_shows():
    assert runs(formatted("12.192", '@" m"'))[0].length_ft == 40


@pytest.mark.parametrize(
    "shown", ["# ?/?", "# ?/4", "# ??/16", "0.00E+00", '_(* #,##0_);_(* (#,##0);_(* "-"??_);_(@_)']
)
def test_a_format_with_no_unit_changes_nothing(shown):
    assert runs(formatted(12.75, shown))[0].length_ft == 12.75


@pytest.mark.parametrize("shown", ['"m "0', "0.0%_)", '[>500]0" ft";0" m"', '0.0," m"', '0"\'-"0\\"'])
def test_a_format_that_shows_something_else_is_refused(shown):
    assert faults(runs, formatted(126, shown))[0].startswith("Row 2, column B (Length): ")


def test_a_row_that_was_sorted_above_the_header_is_not_a_title():
    [fault] = faults(runs, "Hall,10\nName,Length\nPorch,12")
    assert fault.startswith("Row 1: This looks like a row of the table")


@pytest.mark.parametrize("title", ["Job:,1042", "Job No.,1042", "Rev,2", "Page,1", "PERMIT #,2026"])
def test_a_label_and_its_figure_are_a_title(title):
    assert len(runs(f"{title}\nName,Length\nPorch,12")) == 1


@pytest.mark.parametrize(
    "title", [",m", ",(mm)", "All lengths in metres", "Units: SI", "Runs (metric)", "Runs (m)", "Unit,m", "UNITS M"]
)
def test_units_above_the_header_are_not_dropped(title):
    [fault] = faults(runs, f"{title}\nName,Length\nA,12.192")
    assert fault.startswith("Row 1: ") and "column B has none in its heading" in fault
    assert runs(f"{title}\nName,Length (m)\nA,12.192") == runs(f"{title}\nName,Length\nA,40 ft")


@pytest.mark.parametrize(
    "title",
    [
        *(",ft", "Joe's Bar", "Homes in Maine", "Homes in Barstow", "Water meters", "Lot M", "Lot 12 m"),
        *("Unit M", "Date (mm/dd/yyyy)", "Heads in bar area", "Smith residence, 2400 sq ft"),
    ],
)
def test_a_title_that_gives_no_other_unit_is_passed_over(title):
    assert runs(f"{title}\nName,Length\nA,40")[0].length_ft == 40


def test_a_worksheet_that_goes_on_without_headings_is_not_dropped():
    content = workbook(
        [["Name", "Length"], ["A", 10]], lambda first: first.parent.create_sheet("More").append(["B", 12])
    )
    assert faults(runs, content)[0].startswith('Sheet "More", row 1: This looks like more of the table')


def test_a_merged_cell_fills_the_rows_that_it_covers():
    rows = [["Name", "Length"], ["A", 10], ["B"], ["C"]]
    assert [run.length_ft for run in runs(workbook(rows, lambda sheet: sheet.merge_cells("B2:B3")))] == [10, 10, None]


def test_every_visible_worksheet_with_a_header_is_read():
    def add_sheets(first):
        for title, length in (("Upstairs", "x"), ("Old", "y")):
            sheet = first.parent.create_sheet(title)
            sheet.append(["Name", "Length"])
            sheet.append(["A", length])
        sheet.sheet_state = "hidden"

    [fault] = faults(runs, workbook([["Cover page"]], add_sheets))
    assert fault.startswith('Sheet "Upstairs", row 2, column B (Length): "x"')


def test_a_bad_row_leaves_the_others_readable_and_nested_fields_are_columns():
    [sheet] = read_sheets("Name,Supply pressure (psi)\nA,high\nB,70", columns_of(Run))
    assert [row.parse(Run) for row in sheet.rows] == [None, Run(name="B", supply=Supply(pressure_psi=70))]


def repacked(change):
    saved = io.BytesIO()
    source = zipfile.ZipFile(io.BytesIO(workbook([["Name", "Length"], ["A", 10], ["B", 12]])))
    with source, zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name in source.namelist():
            archive.writestr(name, change(source.read(name)) if name.endswith("sheet1.xml") else source.read(name))
    return saved.getvalue()


def test_a_wrong_declared_extent_loses_no_rows():
    assert len(runs(repacked(lambda xml: xml.replace(b'ref="A1:B3"', b'ref="A1:A1"')))) == 2


def test_a_saved_formula_gives_its_value():
    assert runs(repacked(lambda xml: xml.replace(b"<v>12</v>", b"<f>7+7</f><v>14</v>")))[1].length_ft == 14


def with_formula(cell_xml, settings):
    """Return a workbook whose cell B2 is this, and whose calcPr element has these attributes."""
    saved = io.BytesIO()
    source = zipfile.ZipFile(io.BytesIO(repacked(lambda xml: xml.replace(b"<v>10</v>", cell_xml))))
    with source, zipfile.ZipFile(saved, "w") as archive:
        for name in source.namelist():
            archive.writestr(name, re.sub(rb"<calcPr [^>]*>", b"<calcPr %s/>" % settings, source.read(name)))
    return saved.getvalue()


# XlsxWriter writes the first, or for manual calculation the second, and 0 for each formula.
@pytest.mark.parametrize("settings", [b'calcId="124519" fullCalcOnLoad="1"', b'calcMode="manual" calcOnSave="0"'])
def test_a_formula_that_was_never_calculated_is_refused_with_its_sheet_and_cell(settings):
    [fault] = faults(runs, with_formula(b"<f>10+5</f><v>0</v>", settings))
    assert 'cell B2 of sheet "Sheet" was never calculated. Type the figure' in fault


def test_each_cell_of_an_array_formula_that_was_never_calculated_is_refused():
    content = with_formula(b'<f t="array" ref="B2:B3">C2:C3</f><v>0</v>', b'fullCalcOnLoad="1"')
    assert [fault[:15] for fault in faults(runs, content)] == ["Row 2, column B", "Row 3, column B"]


# As Excel, LibreOffice and Google Sheets save it.
@pytest.mark.parametrize("settings", [b'calcId="191029"', b'iterateCount="100" refMode="A1" iterate="false"', b""])
def test_a_formula_that_was_calculated_to_zero_reads(settings):
    [grid] = workbook_grids(with_formula(b"<f>5-5</f><v>0</v>", settings))
    assert grid.rows[1].cells == ["A", 0]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda xml: xml + b" " * MOST_UNPACKED_BYTES, "unpacks to more than"),
        (lambda xml: xml.replace(b'<row r="3"', b'<row r="1048576"'), "too large a sheet"),
        (lambda xml: xml.replace(b'r="B3"', b'r="XFD3"'), "too large a sheet"),
        (lambda xml: b'<!DOCTYPE a [<!ENTITY b "c">]>' + xml, "damaged"),
        (lambda xml: xml[:-40], "damaged"),
    ],
)
def test_a_workbook_past_a_limit_or_damaged_is_refused(change, cause):
    assert cause in faults(runs, repacked(change))[0]


def test_rows_and_columns_are_limited_exactly():
    text = "Name,Length\nA,10\n" + "\n" * (MOST_ROWS - 2)
    assert len(runs(text)) == 1
    assert "too large a sheet" in faults(runs, text + "\n")[0]
    assert len(runs(delimited([["", *[""] * (MOST_COLUMNS - 3), *row] for row in (["Name", "Size"], ["A", 1])]))) == 1
    assert "too large a sheet" in faults(runs, "Name,Size\nA" + "," * MOST_COLUMNS + "1")[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [(" \n,,\n", "This is empty"), ("A,10\nB,12", "No row of headings"), ("a" * 100_001, "a line of more than")],
    ids=range(3),
)
def test_nothing_to_read(text, cause):
    assert cause in faults(runs, text)[0]


def test_a_row_of_units_below_the_header_applies_unless_it_disagrees():
    assert runs("Name,Length,Size\n,(m),in.\nA,12.192,1") == [Run(name="A", length_ft=40, size_in="1")]
    for heading in ("Length (ft)", "length_ft", "Length (in.)"):
        assert '"m" is not a number' in faults(runs, f"Name,{heading}\n,m\nA,12.192")[0]
