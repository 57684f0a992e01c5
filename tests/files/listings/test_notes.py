"""Conditions that stand outside the columns of a listing sheet."""

import pytest

from resisize import preview_listings, read_listings
from resisize.files.listings import load_listings
from tests.files.samples import FIRST, HEADER, LISTING, SECOND, delimited, faults, workbook

ROW = LISTING["rows"][0]
PLACES = {
    "title": lambda text: delimited([[text], HEADER, FIRST], "\t"),
    "above the flows": lambda text: delimited([[""] * 6 + [text], HEADER, FIRST], "\t"),
    "note": lambda text: delimited([[*HEADER, "Notes"], [*FIRST, text]], "\t"),
    "note below": lambda text: delimited([[*HEADER, "Comments"], FIRST, [""] * 8 + [text]], "\t"),
    "merged title": lambda text: workbook([[text], HEADER, FIRST], lambda sheet: sheet.merge_cells("A1:H1")),
}
RATED = {"temperature_f": 155}
DEFLECTOR = {"min_deflector_in": 4, "max_deflector_in": 6}
KEPT = {
    **dict.fromkeys(
        ["155F", "155°F (68°C)", "68 °C", "Temp rating: 155", "155 deg. F only", "Ordinary temp. 155ºF/68ºC", "155℉"],
        RATED,
    ),
    **dict.fromkeys(
        [
            "Deflector 4-6 in.",
            "4” – 6” below ceiling",
            "4 to 6 inches",
            "Top of deflector to ceiling: 4 to 6 in. (100 to 150 mm)",
            "Deflector between 4 and 6 in",
            "Deflector distance 4-6",
            "defl. 4-6 in",
        ],
        DEFLECTOR,
    ),
    "Deflector 1¼ to 4 in.": {"min_deflector_in": 1.25, "max_deflector_in": 4},
    "Deflector within 4 in. of the ceiling": {"max_deflector_in": 4},
    "175°F, deflector 4 to 6 in.": {"temperature_f": 175, **DEFLECTOR},
    "Sloped ceilings up to 8/12": {"max_slope_in_12": 8},
    "Slope 4:12 to 8:12 only": {"min_slope_in_12": 4, "max_slope_in_12": 8},
    "Beamed ceilings": {"beams": True},
    "Three sprinkler design": {"design_sprinklers": 3},
}
ASKED = [
    "Not for 175°F",
    "Up to 175°F",
    "Intermediate temperature only",
    "155°F: 13 gpm, 175°F: 15 gpm",
    "Deflector 4 in. below the ceiling",
    "4-6 in. down or 6-12 in. down",
    "Sloped ceiling",
    "Slopes over 4/12",
    "For slopes to 8/12 use table B",
    "Max slope 30°",
    "Not for flat ceilings",
    "Beams up to 14 in. deep",
    "Ceiling height up to 10 ft",
    "Max spacing 14 ft",
    "Sidewall only",
    "Dry pipe systems",
    "Recessed only",
]
HARMLESS = [
    "Ceiling 49 residential pendent, K4.9",
    "Lot 155, 175 F Street",
    "Bulletin 135, rev. 8/12",
    "Checked 2026-01-05",
    "1/2 in. NPT, white, 175 psi",
    "Flat, smooth ceilings only",
    "Not for sloped or beamed ceilings",
    "See the data sheet for sloped ceilings",
    "Max. ambient ceiling temperature 150°F (66°C)",
    "Max spacing 16 ft",
    "Pendents and sidewalls",
    "For estimating only",
    "12 Beam Street",
]


@pytest.mark.parametrize("place", PLACES)
def test_a_condition_is_kept(place):
    rows = {text: read_listings(PLACES[place](text))[0].rows[0].as_document() for text in KEPT}
    assert rows == {text: ROW | fields for text, fields in KEPT.items()}


@pytest.mark.parametrize("place", ["title", "note"])
@pytest.mark.parametrize("text", ASKED)
def test_a_condition_that_cannot_be_kept_is_asked_about(text, place):
    [fault] = faults(read_listings, PLACES[place](text))
    assert fault.startswith("Row 1: " if place == "title" else "Row 2, column I (Notes): ") and text in fault


@pytest.mark.parametrize("place", ["title", "note"])
@pytest.mark.parametrize("text", HARMLESS)
def test_other_words_change_nothing(text, place):
    assert read_listings(PLACES[place](text))[0].as_document() == LISTING | {"rows": [ROW]}


def noted(*rows):
    return delimited([[*HEADER, "Notes"], *rows], "\t")


def ratings(content):
    return [row.temperature_f for row in read_listings(content)[0].rows]


def test_two_ratings_make_two_rows():
    assert ratings(PLACES["title"]("155°F (68°C) or 175°F (79°C)")) == [155, 175]
    assert ratings(PLACES["note"]("155/175F")) == [155, 175]


def test_a_least_spacing_is_kept_and_told():
    preview = preview_listings(PLACES["title"]("Min. spacing 8 ft (2,4 m)"))
    assert preview.listings[0].min_spacing_ft == 8
    assert preview.kept == ['Row 1: "Min. spacing 8 ft (2,4 m)" was read as least spacing (ft): 8.']


def test_a_note_on_the_first_row_alone_is_for_the_model():
    assert ratings(noted([*FIRST, "155F"], SECOND)) == [155, 155]


def test_a_blank_below_a_later_note_is_asked_about():
    [fault] = faults(read_listings, noted([*FIRST, "155F"], [*SECOND, "175F"], [*SECOND[:4], 20, 20, 21, 18.4]))
    assert fault.startswith("Row 4: This gives no temperature rating")


@pytest.mark.parametrize("notes", [("", "175F"), ("usual", "by a skylight")])
def test_a_lesser_flow_cannot_hide_its_twin(notes):
    [fault] = faults(read_listings, noted([*FIRST, notes[0]], [*FIRST[:6], 14, 8.2, notes[1]]))
    assert fault.startswith("Row 3: This has the coverage of row 2")


def test_a_title_yields_to_columns_unless_no_row_agrees():
    table = delimited([[*HEADER, "Temp"], [*FIRST, 155], [*SECOND, 175]])
    assert ratings("155F heads\n" + table) == [155, 175]
    assert "does not agree" in faults(read_listings, "200F heads\n" + table)[0]


def test_a_title_is_for_the_model_that_it_names():
    first, second = read_listings(delimited([["F2: 175F"], HEADER, FIRST, ["Other", "F2", *FIRST[2:]]]))
    assert (first.sole_rating(), second.sole_rating()) == (None, 175)


def test_a_remark_between_rows_is_asked_about():
    assert faults(read_listings, noted(FIRST, [""] * 8 + ["175F"], SECOND))[0].startswith("Row 3, column I")


def test_the_name_of_a_worksheet_and_a_sheet_of_notes():
    assert ratings(workbook([HEADER, FIRST], lambda sheet: setattr(sheet, "title", "175F"))) == [175]
    with_notes = workbook([HEADER, FIRST], lambda sheet: sheet.parent.create_sheet("Notes").append(["All are 155°F"]))
    assert faults(read_listings, with_notes)[0].startswith('Sheet "Notes", row 1: ')


def test_instructions_on_another_worksheet_set_no_condition():
    def explain(sheet):
        sheet.parent.create_sheet("Instructions").append(["Give the slope where the ceiling is sloped."])

    assert read_listings(workbook([HEADER, FIRST, SECOND], explain))[0].as_document() == LISTING


def test_a_question_in_a_folder_names_its_file(tmp_path):
    (tmp_path / "a.csv").write_text(PLACES["note"]("Sloped ceiling"))
    assert faults(load_listings, tmp_path)[0].startswith(f"{tmp_path / 'a.csv'}, line 2, column I")
