import json

import pytest

from blocksignals.course import course_line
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
    assert (status, err, result["findings"], result["method"]) == (0, "", [], "optimal")
    assert [signal["name"] for signal in result["even"]["signals"]] == ["14", "12", "10", "8", "6", "4", "2"]
    assert sum(result["even"]["blocks"]) == 22_905 - 10_930
    assert result["even"]["headway"] <= 8.2
    assert "А.2–А.5" in result["caveat"]


def test_text_shows_the_working_and_the_caveat(blocks):
    status, out, _err = blocks("--method", "time-marks", "--lang", "en")
    assert status == 0
    for part in ("series I, II and III", "to pair it with the opposing signal", "10 km PK 9+30", "is rebuilt from"):
        assert part in out


def test_a_headway_out_of_reach_exits_1(blocks):
    status, out, _err = blocks("--headway", "5", "--json")
    assert status == 1
    assert {finding["key"] for finding in json.loads(out)["findings"]} == {"out-of-reach"}


@pytest.mark.parametrize(
    ("flag", "value"),
    [("--headway", "0"), ("--headway", "nan"), ("--train-length", "long"), ("--tracks", "3"), ("--method", "guess")],
)
def test_a_bad_flag_is_named(blocks, flag, value):
    status, out, err = blocks(flag, value)
    assert (status, out) == (2, "")
    assert err.startswith(f"{flag}: ")
