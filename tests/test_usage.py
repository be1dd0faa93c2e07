import json
import re

import pytest

from strilka import cli

BLOCKS = "blocks --headway 8 --train-length 850 --tracks 2"


@pytest.fixture
def stopped(capsys, monkeypatch):
    monkeypatch.delenv("STRILKA_LANG", raising=False)

    def run(line):
        with pytest.raises(SystemExit) as stop:
            cli.run(line.split())
        return stop.value.code, *capsys.readouterr()

    return run


@pytest.mark.parametrize(
    ("line", "ending"),
    [
        (
            "",
            "укажіть команду: serve, design, check, prove, blocks, run-time, capacity, project, lab, account, "
            "demo, export, worker, backup, restore",
        ),
        ("project --variant 3", "strilka project: помилка: потрібно вказати: -o/--output"),
        ("project --varaint 3", "параметра --varaint немає. Можливо, ви мали на увазі --variant?"),
        ("project -oout --station", "після --station потрібно вказати значення"),
        ("blocks x --headway -5 --train=3", "--train немає. Можливо, ви мали на увазі --train-length?"),
        ("blocks x --headway -5", "потрібно вказати: --train-length, --tracks"),
        ("design x —json", "на увазі --json?"),
        ("design x -json", "на увазі --json?"),
        ("design x --colour", "strilka design: помилка: параметра --colour немає"),
        ("--json design x", "strilka: помилка: параметра --json немає"),
        ("design x 100%s", "зайві аргументи: 100%s"),
        ("design x --json=1", "параметр --json пишуть без значення"),
        ("design x --lang", "після --lang потрібно вказати значення"),
        ("design x --lang de", "--lang не може мати значення «de»; виберіть із таких: uk, en"),
        ("desing x", "на увазі design?"),
    ],
)
def test_wrong_usage_is_explained_in_ukrainian(stopped, line, ending):
    status, out, err = stopped(line)
    assert (status, out) == (2, "")
    assert err.startswith("використання: strilka")
    assert err.endswith(ending + "\n")


@pytest.mark.parametrize("line", ["--lang en project --ouput x", "project --ouput x --lang=en"])
def test_wrong_usage_is_explained_in_english_on_request(stopped, line):
    assert stopped(line)[2].endswith("error: there is no option --ouput. Did you mean --output?\n")


@pytest.mark.parametrize("command", ["", *cli.COMMANDS])
def test_the_help_has_no_english_heading(stopped, command):
    status, out, _ = stopped(f"{command} --help")
    assert status == 0
    assert out.startswith(f"використання: strilka {command}")
    assert "\nпараметри:\n" in out
    assert not re.search("usage|options|arguments|show this", out)


@pytest.mark.parametrize(
    ("line", "kind", "taker"),
    [
        ("capacity", "line/1", "blocks"),
        ("capacity", "project/1", "project"),
        (BLOCKS, " Station/1", "design"),
        (BLOCKS, "design/1", "check"),
        ("design", "capacity/1", "capacity"),
        ("check", "line/1", "blocks"),
        ("project -o out", "line/1", "blocks"),
        ("project -o out --variant 1 --station", "project/1", "project"),
        ("design", "timetable/1", None),
        ("design", ["line/1"], None),
    ],
)
def test_a_file_of_another_kind_is_sent_to_its_command(tmp_path, capsys, line, kind, taker):
    path = tmp_path / "file.json"
    path.write_text(json.dumps({"format": kind}))
    assert cli.run(["--lang", "en", *line.split(), str(path)]) == 2
    err = capsys.readouterr().err
    assert err.startswith(f"{path}: format: expected ")
    assert re.findall(r"give it to “strilka (\w+)", err) == ([taker] if taker else [])
