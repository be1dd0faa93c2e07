"""`strilka prove`."""

import json

import pytest

from interlocking.simulator.commands import command_from
from interlocking.simulator.simulation import Simulation
from strilka.cli import run
from tests import stations
from tests.simulator.running import changed, installation


@pytest.fixture
def design():
    return json.loads(json.dumps(stations.design(stations.example("passing-loop"))))


@pytest.fixture
def prove(tmp_path, capsys):
    def call(document, *flags, encoding="utf-8"):
        (tmp_path / "d.json").write_text(json.dumps(document, ensure_ascii=False), encoding)
        status = run(["prove", str(tmp_path / "d.json"), "--lang", "en", *flags])
        out, err = capsys.readouterr()
        return status, json.loads(out) if "--json" in flags and out else out + err

    return call


def test_the_derived_tables_are_safe(prove, design):
    status, proof = prove(design, "--json")
    assert (status, proof["verdict"], proof["accident"], proof["steps"], proof["strict"]) == (0, "safe", None, [], [])
    assert prove(design, "--json", "--budget", "0")[1]["verdict"] == "undecided"


def test_the_printed_steps_replay_to_the_accident(prove, design):
    route = stations.route(design, "Н", "IП")
    route["sections"].remove("IП")
    status, proof = prove(design, "--json")
    assert (status, proof["verdict"], proof["blame"][0]["route"], proof["blame"][0]["item"]) == (
        1,
        "unsafe",
        route["id"],
        "IП",
    )
    station = installation("passing-loop")
    again = Simulation(station, changed(station.derived, route["id"], sections=tuple(route["sections"])))
    again.replay(map(command_from, proof["steps"]), 600)
    assert again.accident.text.render("en") == proof["accident"]["message"]
    assert [step["do"] for step in proof["steps"]] == ["place", "place", "set", "go"]
    assert "does not list section IП" in prove(design)[1]


def test_a_file_written_by_hand_gets_the_same_verdict_in_its_own_numbers(prove, design):
    for route in design["routes"]:
        del route["key"]
        route["id"] += 100
        route["conflicts"] = [other + 100 for other in route["conflicts"]]
        route["start"] = route["start"].replace("Н", "H")
        route["sections"] = [
            name.replace("С", "C").replace("I", "І").replace("-", "–") for name in route["sections"][::-1]
        ]
        route["switches"] = {
            "/".join(unit.split("/")[::-1]): sign.replace("-", "—") for unit, sign in route["switches"].items()
        }
    design["routes"].reverse()
    del design["ordinates"]
    assert prove(design, "--json", encoding="cp1251")[1]["verdict"] == "safe"
    even, odd = (next(r for r in design["routes"] if (r["start"], r["end"]) == (s, "IП")) for s in ("Ч", "H"))
    even["conflicts"].remove(odd["id"])
    proof = prove(design, "--json")[1]
    assert (proof["blame"][0]["route"], proof["blame"][0]["item"]) == (even["id"], odd["id"])
    assert [step["route"] for step in proof["steps"] if step["do"] == "set"] == [odd["id"], even["id"]]


@pytest.mark.parametrize(
    ("cells", "said"),
    [
        ({"switches": {"99": "+"}}, "routes[0].switches: the station has no switch 99"),
        ({"switches": {"2": "left"}}, "routes[0].switches.2: expected one of"),
        ({"sections": ["9П"]}, "routes[0].sections: the station has no section 9П"),
        ({"end": "9П"}, "routes[0]: the station has no route from Ч to 9П"),
        ({"id": 2}, "routes[1].id: another route has the number 2"),
    ],
)
def test_a_table_that_cannot_be_read_is_refused_with_its_place(prove, design, cells, said):
    design["routes"][0] |= cells
    status, message = prove(design)
    assert (status, said in message) == (2, True), message


def test_a_bare_station_and_an_empty_table_prove_nothing(prove, design):
    assert prove(design["station"])[0] == 2
    status, proof = prove(design | {"routes": []}, "--json")
    assert (status, proof["verdict"]) == (1, "undecided")


def test_a_safe_verdict_owns_up_to_errors_in_the_plan_and_to_conflicts_that_name_nothing(prove, design):
    design["routes"][0]["conflicts"].append(999)
    stations.named(design["station"]["signals"], "Н")["mount"] = "dwarf"
    status, said = prove(design)
    assert (status, "still has 1 error" in said, "bar nothing: 999" in said) == (0, True, True), said
