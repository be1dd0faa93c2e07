import json

import pytest

from blocksignals.course import course_line
from blocksignals.model import METHODS
from strilka.cli import run


@pytest.fixture
def blocks(tmp_path, capsys):
    path = tmp_path / "line.json"
    path.write_text(json.dumps(course_line("А-Б").as_json(), ensure_ascii=False), encoding="cp1251")

    def call(*words):
        status = run(["blocks", str(path), "--headway", "8,2", "--train-length", "1250", "--tracks", "1", *words])
        return status, *capsys.readouterr()

    return call


def test_json(blocks):
    status, out, err = blocks("--json")
    result = json.loads(out)
    assert (status, err, result["method"]) == (0, "", "optimal")
    assert {(finding["rule"], finding["severity"]) for finding in result["findings"]} == {("B7", "advice")}
    assert [signal["name"] for signal in result["even"]["signals"]] == ["14", "12", "10", "8", "6", "4", "2"]
    assert sum(result["even"]["blocks"]) == 22_905 - 10_930
    assert result["even"]["headway"] <= 8.2
    assert "А.2–А.5" in result["caveat"]


def test_text_shows_the_working_and_the_caveat(blocks):
    status, out, _err = blocks("--method", "time-marks", "--lang", "en")
    assert status == 0
    for part in ("series I, II and III", "to pair it with the opposing signal", "10 km PK 9+30", "is rebuilt from"):
        assert part in out


@pytest.mark.parametrize("method", METHODS)
def test_every_method_with_four_aspects(blocks, method):
    flags = "--method", method, "--aspects", "4", "--headway", "10"
    status, out, _err = blocks(*flags, "--json")
    result = json.loads(out)
    assert (status, result["method"], result["aspects"], result["blocks_apart"]) == (0, method, 4, 4)
    assert [signal["headway"] is None for signal in result["even"]["signals"][-4:]] == [False, True, True, True]
    assert ("series I, II, III and IV" in blocks(*flags, "--lang", "en")[1]) == (method in ("time-marks", "two-curves"))


def test_a_headway_out_of_reach_exits_1(blocks):
    status, out, _err = blocks("--headway", "5", "--json")
    assert status == 1
    assert {f["key"] for f in json.loads(out)["findings"] if f["severity"] != "advice"} == {"out-of-reach"}


@pytest.mark.parametrize(
    ("flag", "value"),
    [
        ("--headway", "0"),
        ("--headway", "nan"),
        ("--train-length", "long"),
        ("--tracks", "3"),
        ("--method", "guess"),
        ("--aspects", "5"),
        ("--blocks-apart", "1"),
    ],
)
def test_a_bad_flag_is_named(blocks, flag, value):
    status, out, err = blocks(flag, value)
    assert (status, out) == (2, "")
    assert err.startswith(f"{flag}: ")
