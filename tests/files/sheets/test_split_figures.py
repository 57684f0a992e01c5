"""An unquoted 1,200 in a comma file is asked about wherever the sheet gives it away."""

import pytest

from resisize import read_listings
from resisize.files.network_sheets import read_tables
from tests.files.batches import results
from tests.files.samples import faults


def pipes(*rows, last="Equivalent length"):
    return "\n".join([f"From,To,Length,{last}", *rows])


@pytest.mark.parametrize(
    ("sheet", "rows"),
    [
        pytest.param(pipes("A,B,1,200,"), [2], id="longer than the header"),
        pytest.param(pipes("A,B,1,200,", "B,C,1,200,"), [2, 3], id="all longer than the header"),
        pytest.param(pipes("A,B,12", "B,C,1,200"), [3], id="longer than its neighbour"),
        pytest.param(pipes("A,B,12", "B,C,1,200", "C,D,1,200.5 ft"), [3, 4], id="two longer than their neighbour"),
        pytest.param(pipes("A,B,12", "B,C,1,200,1,300", last="Equivalent length,Device,Notes"), [3], id="two in a row"),
        pytest.param(pipes("A,B,12", "B,C,1,200", "C,D,12,"), [3], id="a row as long has a blank there"),
        pytest.param(pipes("A,B,1,200,5", last="Equivalent length,Notes"), [2], id="a figure pushed into the notes"),
        pytest.param(pipes("A,B,9,P-7", "B,C,1,200", "C,D,9", last="Device"), [3], id="others have only text there"),
        pytest.param(pipes("A, B, 1,200"), [2], id="spaces after the other commas"),
        pytest.param(pipes("A,B,12,5", "B,C,1,050"), [3], id="a leading zero"),
        pytest.param(pipes("A,B,1,200", last="Notes"), [2], id="into the notes"),
        pytest.param(pipes("A,B,9,riser", "B,C,1,200", "C,D,9", last="Notes"), [3], id="into notes that others have"),
        pytest.param(pipes('A,B,9,"two\nlines"', "B,C,1,200,", last="Device"), [3], id="below a cell of two lines"),
    ],
)
def test_a_split_figure_is_named(sheet, rows):
    found = faults(read_tables, sheet)
    assert [fault.partition(": ")[0] for fault in found] == [f"Row {row}, column C (Length)" for row in rows]
    assert all("could be one figure or two cells. Write 1" in fault for fault in found)


@pytest.mark.parametrize(
    "sheet",
    [
        pytest.param(pipes("A,B,8,110"), id="one full row"),
        pytest.param(pipes("A,B,8,110", "B,C,12,"), id="as a spreadsheet saves it"),
        pytest.param(pipes("A,B,8,110", "B,C,9,110", last="Equivalent length,Notes"), id="notes left off every row"),
        pytest.param(pipes("A,B,8,110,", "B,C,2.5,110,"), id="a comma ends every row"),
        pytest.param(pipes("A,B,8,110", "B,C,2.5,110", "C,D,9"), id="another row is as long"),
        pytest.param(
            pipes("A,B,8,110", "B,C,2.5,5,1", "C,D,9", last="Equivalent length,Tee"), id="a longer row has a figure"
        ),
        pytest.param(
            pipes("A,B,8,110,2,cpvc,1", "B,C,2.5,120,2,cpvc", last="C,Size,Material,Tee"), id="unsound joined"
        ),
        pytest.param(pipes("A,B,8, 110", "B,C,12"), id="the fix that is offered"),
        pytest.param(pipes("A, B, 8, 110", "B, C, 12"), id="spaces after every comma"),
        pytest.param(pipes("A,B,8,120", "B,C,12", last="C"), id="a usual C, left off another row"),
        pytest.param(pipes("A,B,8,150,", last="C"), id="a usual C and a last comma"),
        pytest.param(pipes("A,B,8,101", "B,C,12,", last="Notes"), id="a room number in saved notes"),
        pytest.param(pipes("A,B,8,001", "B,C,2.5,002", last="Notes"), id="notes that start with 0"),
        pytest.param(pipes("A,B,8,101", "B,C,2.5,102", "C,D,9", last="Notes"), id="room numbers in typed notes"),
        pytest.param(pipes('"Hall, east",B,8,110'), id="a comma and a space in a name"),
        pytest.param(pipes('"Hall, east, 2, a",B,8,110'), id="several in a name"),
    ],
)
def test_two_cells_that_look_like_one_figure_are_read(sheet):
    assert read_tables(sheet)["pipes"][0]["length_ft"] == 8


def test_no_pipe_is_two_miles_long():
    assert read_tables(pipes("A,B,12,500", "B,C,9"))["pipes"][0]["length_ft"] == 12
    [fault] = faults(read_tables, "From,To,Length (mm),Equivalent length\nA,B,12,500\nB,C,900")
    assert '"12,500" could be' in fault


def test_a_home_with_a_lot_number_and_a_last_comma():
    header = (
        "Stories,Floor area,Static pressure,Service size,Service length,Meter size,Elevation,"
        "Sprinklers,Sprinkler flow,Sprinkler pressure,Pipe length,Lot"
    )
    _, [row] = results("2,2400,70,1,60,3/4,18,2,13,7,45,101,", header=header)
    assert (row["Job name"], row["Status"]) == ("101", "pass")


def test_a_home_does_not_pass_on_the_first_digit_of_its_pipe_length():
    header = (
        "Stories,Floor area,Static pressure,Service size,Service length,Meter size,Elevation,"
        "Sprinklers,Sprinkler flow,Sprinkler pressure,Pipe length,Permit number"
    )
    home = "2,2400,70,1,60,3/4,18,2,13,7,"
    done, rows = results(home + "85", home + "1,200", header=header)
    assert [row["Status"] for row in rows] == ["pass", "bad_input"]
    assert 'Row 3, column K (Pipe length): "1,200" could be one figure or two cells. Write 1200' in done.stderr


def test_a_listing_in_kilopascals():
    sheet = "Maker,Model,K,Orientation,Coverage,Flow,Pressure (kPa),Notes\nA,B,4.9,pendent,16 x 16,60,1,034"
    [fault] = faults(read_listings, sheet)
    assert fault.startswith('Row 2, column G (Pressure (kPa)): "1,034" could be')
