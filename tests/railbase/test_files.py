import codecs
import json
import unicodedata

import pytest

from designer.station import station_from
from railbase.errors import InputError
from railbase.files import MAX_FILE_BYTES, parse_document, read_document
from tests.stations import example

DOCUMENT = {"name": "Роз'їзд Ґедзьовий", "spacing": 5.3}
TEXT = json.dumps(DOCUMENT, ensure_ascii=False, indent=2)


@pytest.mark.parametrize(
    "data",
    [
        *(TEXT.encode(each) for each in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251")),
        codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
        TEXT.replace("\n", "\r\n").encode() + b"\x1a",
        unicodedata.normalize("NFD", TEXT).encode(),
    ],
)
def test_a_file_reads_the_same_however_it_was_saved(data):
    assert parse_document(data) == DOCUMENT


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "the file is empty"),
        (b"%PDF-1.4\n\x93\x8c", "this is a PDF file"),
        (b"// mine\n{}", "JSON allows no comments"),
        (b"[]", "one JSON object"),
        (b'{\n"spacing": 5,3}', "line 2, column 14: JSON allows no decimal comma"),
        (b'{"a": 1,}', "no comma before a closing bracket"),
        (b'{"a": [1, 2', "the JSON breaks off"),
        (b"{'a': 1}", "straight double quotation marks"),
        (b'{"a": 1, "a": 2}', "a: the field is given twice"),
        (b'{"a": [{"b": NaN}]}', r"a\[0\].b: a finite number is needed"),
        (b'{"a": "\\ud800"}', "a: the text has a broken Unicode escape"),
        (b'{"a":' + b"[" * 100_000, "nested more than"),
        (b'{"a":' + b"[" * 40 + b"]" * 40 + b"}", "nested more than"),
        (b'{"a":' + b"9" * 5000 + b"}", "too many digits"),
        (TEXT.encode().replace(b"\xd0\xa0", b"\xd0"), "byte 14: this is not text"),
        (b" " * (MAX_FILE_BYTES + 1), "larger than the limit of 5 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_refused_with_the_place_and_cause(data, message):
    with pytest.raises(InputError, match=message):
        parse_document(data)


def test_a_file_that_cannot_be_opened_is_named(tmp_path):
    with pytest.raises(InputError, match=r"absent\.json: there is no such file"):
        read_document(tmp_path / "absent.json")
    with pytest.raises(InputError, match="this is a folder"):
        read_document(tmp_path)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"format": "station/2"}, 'format: this release does not know version "station/2"'),
        ({"format": "line/1"}, 'format: expected station/1, design/1, found "line/1"'),
        ({"spacing": "wide"}, 'spacing: expected a number, found "wide"'),
        ({"spacing": True}, "spacing: expected a number, found true"),
        ({"spacing": 0}, "spacing: expected at least 4.1, found 0"),
        ({"traction": "steam"}, 'traction: expected one of "electric", "diesel", found "steam"'),
        ({"lines": [[[0, 0], [1]]]}, r"lines\[0\]\[1\]\[1\]: a required value is missing"),
        ({"ends": [{"at": [0, 0], "kind": "line"}]}, r"ends\[0\]: a line end needs"),
        ({"joints": [{"at": [0, 0]}] * 2501}, "joints: 2501 items are given; the limit is 2500"),
        ({"name": "a\x07"}, "name: expected text without control characters"),
    ],
)
def test_a_bad_field_is_named(changes, message):
    with pytest.raises(InputError, match=message):
        station_from(example("four-tracks", **changes))
