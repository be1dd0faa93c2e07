import json
import subprocess
import sys

import pytest

from strilka import cli
from tests.stations import crossover_chain, example


@pytest.fixture
def strilka(tmp_path, capsys, monkeypatch):
    monkeypatch.delenv("STRILKA_LANG", raising=False)

    def run(verb, document, *options, encoding="utf-8"):
        path = tmp_path / "станція.json"
        path.write_text(
            document if isinstance(document, str) else json.dumps(document, ensure_ascii=False), encoding=encoding
        )
        status = cli.run([verb, str(path), *options])
        return status, *capsys.readouterr()

    return run


def test_design_then_check_of_the_design_file(strilka):
    status, designed, _ = strilka("design", example("four-tracks"), "--json")
    assert status == 0
    status, checked, err = strilka("check", designed, "--json")
    assert (status, err) == (0, "")
    assert json.loads(checked)["routes"] == json.loads(designed)["routes"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_other_encodings_give_the_same_design(strilka, encoding):
    station = example("passing-loop")
    assert strilka("design", station, "--json", encoding=encoding) == strilka("design", station, "--json")


def test_error_findings_exit_1(strilka):
    status, out, err = strilka("check", example("four-tracks"), "--lang", "en")
    assert status == 1
    assert err.startswith("Note: This is a bare drawing")
    assert "S1 error [0; 1]: The line from А has no entry signal" in out
    assert "No findings" not in out


def test_the_tables_are_printed_in_ukrainian(strilka):
    status, out, _ = strilka("design", example("four-tracks"))
    assert status == 0
    assert "Відомість колій" in out
    assert out.count("Зауважень немає.") == 1


@pytest.mark.parametrize(
    ("document", "cause"),
    [("{", "рядок 1, позиція 2: JSON обривається"), (crossover_chain(30), "lines: на станції понад 5000")],
)
def test_unreadable_input_exits_2_with_one_message(strilka, document, cause):
    status, out, err = strilka("design", document, "--json")
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert f"станція.json: {cause}" in err


def test_engine_commands_do_not_import_django(tmp_path):
    path = tmp_path / "station.json"
    path.write_text(json.dumps(example("four-tracks")), encoding="utf-8")
    command = [sys.executable, "-X", "importtime", "-m", "strilka", "design", str(path), "--json"]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=True)
    assert "shapely" in done.stderr
    assert "django" not in done.stderr
    assert json.loads(done.stdout)["format"] == "design/1"


@pytest.mark.parametrize("verb", ["design", "project"])
def test_an_edit_that_is_worked_out_again_is_reported_on_standard_error(strilka, tmp_path, verb):
    options = ("--lang", "en", *(["--json"] if verb == "design" else ["-o", str(tmp_path / "out")]))
    design = json.loads(strilka("design", example("four-tracks"), "--json")[1])
    assert strilka(verb, design, *options)[2] == ""
    entry = next(signal for signal in design["station"]["signals"] if signal["name"] == "Н")
    generated = entry["ordinate"]
    entry["ordinate"] += 50
    status, out, err = strilka(verb, design, *options)
    assert status == 0
    assert f"{generated + 50} → {generated}" in err
    assert "“auto”" in err
    assert verb == "project" or json.loads(out)["format"] == "design/1"
