import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from resisize import InputError
from resisize.files.documents import read_document
from resisize.files.network_sheets import TABLES, cell_text, entry_from, network_workbook, read_tables, table_csv
from resisize.network.document import Network
from tests.files.networks import NAMES, chain
from tests.homes import example
from tests.network.systems import awkward_network

DOCUMENTS = [chain(NAMES), *map(awkward_network, range(4))]
DOCUMENTS += [example(f"network-{name}") for name in ("shop", "home", "warehouse")]


def design_id(document):
    return Network.parse(document).design_id()


def through_csv(document):
    tables = [read_tables(table_csv(document, table)) for table in TABLES if document.get(table)]
    return document | {name: rows for table in tables for name, rows in table.items()}


def faults(content, read=read_tables):
    with pytest.raises(InputError) as raised:
        read(content)
    return [fault.message for fault in raised.value.errors]


@pytest.mark.parametrize("document", DOCUMENTS)
def test_a_design_comes_back_the_same_from_a_workbook_and_from_csv(document):
    assert design_id(read_document(network_workbook(document))) == design_id(document)
    assert design_id(through_csv(document)) == design_id(document)


@pytest.mark.slow
@settings(derandomize=True, deadline=None, database=None, max_examples=150)
@given(st.lists(st.text("ab1 0,;\"'=-/.@", min_size=1, max_size=5).map(lambda it: " ".join(it.split())), max_size=4))
def test_any_names_survive_csv_and_cells(names):
    document = chain(sorted({*names, "z"} - {""}))
    assert design_id(through_csv(document)) == design_id(document)
    for area in document["design_areas"]:
        assert entry_from("design_areas", {key: cell_text(area, key) for key in area}) == area


def test_cells_are_not_judged_and_blanks_are_left_out():
    cells = {"from": " A ", "to": "", "length_ft": "long", "fittings/tee": "2", "loss_curve": "0 @ 5; 200"}
    entry = entry_from("pipes", cells)
    curve = [{"flow_gpm": "0", "loss_psi": "5"}, {"flow_gpm": "200"}]
    assert entry == {"from": "A", "length_ft": "long", "fittings": {"tee": "2"}, "loss_curve": curve}
    assert entry_from("pipes", {column.key: cell_text(entry, column.key) for column in TABLES["pipes"]}) == entry


def test_a_faulty_network_is_exported():
    document = {"nodes": [{"id": "A\0", "k_factor": "=big"}, 7], "pipes": "none", "supply": []}
    assert "A\0,,'=big" in table_csv(document, "nodes").decode()
    assert load_workbook(io.BytesIO(network_workbook(document)))["Nodes"]["C2"].value == "=big"


def test_excel_is_given_no_formula_and_nothing_to_make_a_date_of():
    book = load_workbook(io.BytesIO(network_workbook(chain(NAMES))))
    assert {cell.data_type for sheet in book for row in sheet.rows for cell in row} == {"s", "n"}
    assert [(cell.value, cell.number_format) for cell in book["Pipes"]["E"][1:2]] == [("3/4", "@")]
    rows = list(csv.reader(io.StringIO(table_csv(chain(NAMES), "pipes").decode("utf-8-sig"))))
    assert [row[1] for row in rows[1:5]] == ["'=1+1", "'3/4", "'1-2", "'007"] and rows[1][4] == "3/4 in."


def test_a_pasted_range_is_known_by_its_headings_and_takes_their_units():
    pasted = "From\tTo\tLength (m)\tSize\tMaterial\tTee\nA\tB\t3.048\t4-Mar\tSch 40\t1\n"
    pipe = {"from": "A", "to": "B", "length_ft": 10, "size_in": "3/4", "material": "steel_sch40"}
    assert read_tables(pasted) == {"pipes": [pipe | {"fittings": {"tee": 1}}]}
    assert read_tables("Node;Elev (m)\n1;0,3048") == {"nodes": [{"id": "1", "elevation_ft": 1}]}


def test_faults_name_row_and_column():
    found = faults("From,To,Length,Device loss curve,Colour\nA,B,far,,\nB,C,1,0 @ 5; 200,")
    places = ["Row 1, column E (Colour)", "Row 2, column C (Length)", "Row 3, column D (Device loss curve)"]
    assert [message.partition(":")[0] for message in found] == places
    assert "No row of headings" in faults("A,B,10\nB,C,12")[0]
    assert faults("From,To,Length\nA,B,10\nTotal,,10")[0].startswith("Row 3, column B (To): This is blank")
    assert "no nodes, pipes" in faults("From,To,Length")[0]


def test_nothing_in_a_workbook_is_passed_over_unseen():
    book, content = load_workbook(io.BytesIO(network_workbook(example("network-warehouse")))), io.BytesIO()
    book["Design areas"].delete_rows(1)
    book["Settings"].append(["Hose alowance", 500])
    book["Settings"].append(["Source node", "B"])
    book.create_sheet("Notes").append(["Checked on site"])
    book.save(content)
    misspelt, twice, headless = faults(content.getvalue(), read_document)
    assert 'no such setting. Did you mean "Hose allowance"' in misspelt and "An earlier row" in twice
    assert headless.startswith('Sheet "Design areas", row 1: No row of headings')


def test_a_cell_too_long_for_excel_is_refused_not_cut():
    document = {"design_areas": [{"name": "All", "nodes": [f"head {n}" for n in range(4000)]}]}
    assert "32,767" in faults(document, network_workbook)[0]


def test_a_table_above_one_of_another_kind_is_not_a_title():
    assert faults("Node,Elevation\nB,3\n\nFrom,To,Length\nB,C,4")[0].startswith("Row 4, ")


@pytest.mark.parametrize(
    "text", ["System,dry\nSetting,Value\nSource node,A", 'East,"A1, A2"\nArea,Sprinklers\nWest,B1']
)
def test_a_row_of_words_above_the_header_is_not_a_title(text):
    assert faults(text)[0].startswith("Row 1: This looks like a row of the table")


def test_a_point_that_could_part_thousands_in_a_curve_is_asked_about():
    [fault] = faults('From;To;Length;Loss curve\nA;B;1;"0 @ 5; 1.200 @ 9"')
    assert fault.endswith("Write 1200 or 1.2.")
