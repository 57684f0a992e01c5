import csv
import io

import openpyxl
import pytest

from resisize import InputError
from resisize.files.batch import read_homes
from tests.command import run
from tests.files.batches import FIRST, HEADER, OTHERS, results


def test_each_row_is_sized():
    done, rows = results(FIRST, *OTHERS)
    assert done.exit_code == 1
    assert [(row["Job name"], row["Status"], row["Allowed length (ft)"]) for row in rows] == [
        ("Lot 1", "pass", "165.0"),
        ("Lot 2", "fail", "49.1"),
        ("Lot 3", "pass", "85.7"),  # 64 - 8.5 - 2 - 9.5 - 4.4 - 7 = 32.6 psi; 79 + 13 x 2.6 / 5 in 3/4 in. CPVC
        ("Lot 4", "outside_tables", ""),
    ]
    assert rows[1]["First remedy"] == "Use 1 in. CPVC."
    assert results(FIRST)[0].exit_code == 0


def test_a_pass_with_open_items_is_told_apart():
    done, (row,) = results(FIRST)
    assert (row["Verdict"], row["Complete"]) == (f"Passes, with {row['Rules not checked']} items open", "no")
    assert "2904.2.1: Needs" in row["Open items"] and "0 ready for permit" in done.stderr
    assert list(row).index("Design id") == 12  # New columns follow the released ones.
    assert run("batch", "-", "--strict", given=f"{HEADER}\n{FIRST}").exit_code == 1


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        (",70,", ",seventy,", "column D (Static pressure)"),
        (",3/4,", ",,", 'column G (Meter size): This is needed. Give the size, or "none".'),
        *((",3/4,", f",{unknown},", "column G (Meter size): This is needed") for unknown in ("-", "n/a", "NA")),
        (",70,1,", ",70,None,", "column E (Service size): This says that there is no service"),
        (",18,2,", ",18,,", "column J (Room 1 sprinklers): This is needed"),
        (",17,12,", ",17,,", "column O (Room 2 pressure): This is needed"),
        (",85,", ",,", "column P (Pipe length): This is needed"),
        (",85,", ",85/120,", 'column P (Pipe length): "85/120" could be two figures'),
        (",13,", ",13/16 gpm,", 'column K (Room 1 flow): "13/16 gpm" could be two figures'),
        (",17,12,", ",17,7/12,", 'column O (Room 2 pressure): "7/12" could be two figures'),
    ],
)
def test_a_bad_row_is_named_and_the_rest_are_sized(old, new, told):
    done, rows = results(FIRST.replace(old, new), FIRST)
    assert (done.exit_code, [row["Status"] for row in rows]) == (2, ["bad_input", "pass"])
    assert f"Row 2, {told}" in done.stderr
    assert told in rows[0]["Summary"]


def test_no_meter_must_be_said():
    assert results(FIRST.replace(",3/4,", ",none,"))[1][0]["Pressure left (psi)"] == "26.9"


def test_a_flow_test_a_booster_and_a_reducing_valve():
    header = f"{HEADER},Residual pressure,Test flow,Booster pressure,Booster flow,Reducing valve setting"
    start = FIRST.replace(",70,", ",60,") + ",40,52,40,30"
    done, rows = results(
        f"{start},60,4", f"{start},70,4", f"{start},,4", f"{start},60,", header=f"{header},Reducing valve loss"
    )
    # 66.052 psi reaches the valve (see `home_with_every_water_input`), and 4 + 8.7 + 12 come off what leaves it.
    assert [row["Pressure left (psi)"] for row in rows[:2]] == ["35.3", "41.352"]
    assert [row["Status"] for row in rows] == ["pass", "pass", "outside_tables", "bad_input"]
    assert "(Reducing valve loss): This is needed" in done.stderr


def test_no_meter_is_open_until_the_line_is_said_to_be_unmetered():
    row = FIRST.replace(",3/4,", ",none,")
    _, rows = results(f"{row},", f"{row},yes", header=f"{HEADER},Unmetered")
    assert ["unmetered" in it["Open items"] for it in rows] == [True, False]


def test_units_in_headings_and_decimal_commas():
    header = HEADER.replace("Pipe length", "PIPE LENGTH (m)").replace(",", ";")
    _, (row,) = results(FIRST.replace(",", ";").replace(";85;", ";30,48;"), header=header)
    assert "100 ft of 165 ft" in row["Summary"]


def test_an_unknown_column_stops_the_batch():
    done, rows = results(FIRST, header=HEADER.replace("Device loss", "Devise los"))
    assert (done.exit_code, rows) == (2, [])
    assert 'Did you mean "Device loss"' in done.stderr


def test_a_name_stays_text_in_either_sheet(tmp_path):
    given = "\n".join([HEADER, FIRST.replace("Lot 1", "=1+1")])
    assert results(given.splitlines()[1])[1][0]["Job name"] == "'=1+1"
    run("batch", "-", "--out", tmp_path / "out.xlsx", given=given)
    cell = openpyxl.load_workbook(tmp_path / "out.xlsx").active["B2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


def test_a_short_title_is_not_taken_for_a_home():
    assert len(read_homes(f"Oak Hill phase,2\n{HEADER}\n{FIRST}")) == 1
    with pytest.raises(InputError, match="above the headings"):
        read_homes(f"{OTHERS[1]}\n{HEADER}\n{FIRST}")


def test_the_edition_is_the_profiles_or_the_rows_or_the_flags(tmp_path):
    def sized(*options):
        given = f"{HEADER},Code edition\n{FIRST},IRC 2018\n{FIRST},"
        rows = csv.DictReader(io.StringIO(run("batch", "-", *options, given=given).stdout))
        return [(row["Code edition"], row["Pressure left (psi)"]) for row in rows]

    # At 26 gpm a 3/4 in. meter loses 6 psi, and from 2021 on 14 psi.
    assert sized() == [("IRC 2018", "20.9"), ("Ohio 2019", "20.9")]
    assert sized("--code-edition", "irc_2021") == [("IRC 2018", "20.9"), ("IRC 2021", "12.9")]
    (tmp_path / "town.toml").write_text('authority = "Town"\ncode_edition = "irc_2024"')
    assert sized("--code-edition", "irc_2015", "--profile", tmp_path / "town.toml") == [("IRC 2024", "12.9")] * 2


def test_an_unknown_edition_is_answered_with_the_known_ones():
    by_flag = run("batch", "-", "--code-edition", "irc_2012", given=f"{HEADER}\n{FIRST}")
    by_cell, _ = results(f"{FIRST},irc_2012", header=f"{HEADER},Edition")
    for done in (by_flag, by_cell):
        assert done.exit_code == 2 and "irc_2021" in done.stderr
