import json

import pytest

import resisize
from resisize.files.content import MOST_BYTES
from resisize.files.documents import read_document, read_json
from resisize.files.text.json_text import MOST_LISTS_AND_OBJECTS, MOST_NESTING, MOST_VALUES
from resisize.files.text.places import UnreadableError
from tests.files.samples import EXAMPLES, faults

TEXT = '{"name": "Peña’s café – ¾ in. at 155 °F",\r\n "stories": 2}'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1252"])
def test_every_encoding_gives_the_same_document(encoding):
    assert read_document(TEXT.encode(encoding)) == {"name": "Peña’s café – ¾ in. at 155 °F", "stories": 2}


@pytest.mark.parametrize(
    ("content", "place", "cause"),
    [
        (b"", "Line 1, column 1", "empty"),
        (b'{\r "a": 1\r "b": 2}', "Line 3, column 2", "A comma or a closing bracket"),
        (b'{"a": [1', "Line 1, column 9", "ends too soon"),
        ("{“a”: 1}".encode(), "Line 1, column 2", "straight double quotes"),
        (b'{// note\n"a": 1}', "Line 1, column 2", "comment"),
        ('{\u00a0"a": 1}'.encode(), "Line 1, column 2", "U+00A0"),
        (b'{"a": 1}\n{"a": 2}', "Line 2, column 1", "one document"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_broken_json_is_placed_and_explained(content, place, cause):
    with pytest.raises(UnreadableError) as caught:
        read_json(content)
    assert str(caught.value).startswith(f"{place}: ") and cause in str(caught.value)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b'{\n "a": 1,\n}', "Remove the comma after the last entry"),
        (b'{"a":\n' + b"9" * 5000 + b"}", "too many digits"),
        (b"[" * 100_000, "nested more than 100"),
        (b'{"a": {"b": 1},\n "c": {"b": 1, "\\u0062": 2}}', '"b" is given twice in one object, as 1 and as 2.'),
        (b'{"name": "a\0b", "a": 12}', "not text"),
        (b"\xef\xbb\xbf[\n\xff]", "not JSON"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_faults_of_json_are_explained(content, cause):
    with pytest.raises(UnreadableError, match=cause):
        read_json(content)


def test_nesting_is_limited_exactly_and_brackets_in_text_do_not_count():
    deepest = "[" * MOST_NESTING + json.dumps('\\"' + "[" * 200 + "\\") + "]" * MOST_NESTING
    assert read_json(deepest.encode()) == json.loads(deepest)
    assert "nested" in faults(read_json, f"[{deepest}]".encode())[0]


@pytest.mark.parametrize("second", ["1", '":"', r'"\u003a"', r'"\u003A"', '{"b": 1}'])
@pytest.mark.parametrize("first", ["1", '":"', "{}"])
def test_a_repeated_key_is_found_whatever_its_values(first, second):
    assert "given twice" in faults(read_json, f'[{{"a": {first}, "a": {second}}}]'.encode())[0]


@pytest.mark.slow
@pytest.mark.parametrize(("entry", "most"), [(b"0", MOST_VALUES), (b"[]", MOST_LISTS_AND_OBJECTS - 1)])
def test_the_parts_are_limited_exactly(entry, most):
    assert len(read_json(b"[%s]" % b",".join([entry] * most))) == most
    assert "This holds more than" in faults(read_json, b"[%s]" % b",".join([entry] * (most + 1)))[0]


def test_size_is_limited_exactly():
    assert read_json(b"1".ljust(MOST_BYTES)) == 1
    assert faults(read_json, b"1".ljust(MOST_BYTES + 1)) == ["This is larger than 20 MB, the most that is read."]


def test_nan_is_reported_at_its_field_with_the_other_faults():
    design = json.loads((EXAMPLES / "two-story.json").read_bytes()) | {"elevation_ft": float("nan"), "stories": 0}
    found = faults(resisize.size, read_json(json.dumps(design).encode()))
    assert {fault.partition(":")[0] for fault in found} == {"/elevation_ft", "/stories"}


def test_only_read_document_opens_a_pdf():
    assert "This is a PDF" in faults(read_json, b"%PDF-1.7\n")[0]
    assert "Give a plain text file" not in faults(read_document, b"%PDF-1.7\n")[0]
