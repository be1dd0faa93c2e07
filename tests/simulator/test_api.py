import pytest

from exercises import forms
from strilka.help_policy import HelpPolicy, Hint
from strilka.workspace import working
from tests.exercises.filling import right_answers, row_with, with_cell, worked_out
from tests.jobs.running import run_jobs  # noqa: F401
from tests.note.reading import page_texts


@pytest.fixture
def tab(visitor):
    return visitor.start("example", example="passing-loop")


@pytest.fixture
def proved(run_jobs):  # noqa: F811
    def prove(tab, **asked):
        started = tab.post("proofs/", **asked)
        assert started.status_code == 202, started.text
        run_jobs()
        return tab.get(f"proofs/{started.json()['id']}/").json()

    return prove


def leave_out(tab, start, other):
    """A conflict of the reception onto IП from one signal."""
    answers = right_answers("passing-loop")
    row, column = (
        row_with(answers, forms.MAIN, name="На колію IП", signal=start),
        row_with(answers, forms.MAIN, **other),
    )
    cell = {"table": forms.MAIN, "row": row.id, "column": forms.HOSTILE + column.id}
    rows = with_cell(answers, *cell.values(), None)[forms.MAIN]
    tab.save(
        station=worked_out("passing-loop").plan.station.as_json(),
        answers={forms.MAIN: [each.model_dump(mode="json") for each in rows]},
    )
    return cell


HEAD_ON = {"name": "На колію IП", "signal": "Н"}


def note_of(tab):
    return " ".join(page_texts(tab.get("files/note.pdf").content))


def step_of(tab):
    return tab.post("plan/").json()["steps"]["simulator"]


def test_a_run_is_played_from_its_commands(tab):
    panel = tab.post("panel/").json()
    entry = next(signal["id"] for signal in panel["signals"] if signal["name"] == "Н")
    commands = [
        {"at": 0, "do": "set", "buttons": [entry, "IП"]},
        {"at": 1, "do": "place", "signal": entry},
        {"at": 1, "do": "throw", "switch": "1", "to": "-"},
        {"at": 2, "do": "go", "vehicle": 1},
    ]
    reply = tab.post("run/", commands=commands, until=300).json()
    assert reply["frames"][0]["signals"] == {entry: ["yellow"]}
    assert [line["kind"] for line in reply["log"]] == ["command", "event", "command", "refused", "command", "event"]
    last = [frame["vehicles"] for frame in reply["frames"] if "vehicles" in frame][-1]
    assert [panel["stretches"][index]["section"] for index in last[0]["stretches"]] == ["IП"]


@pytest.mark.parametrize(
    "body",
    [
        {"commands": [], "until": 5000},
        {"commands": [], "since": 9, "until": 3},
        {"commands": [], "until": "nan"},
        {"commands": [{"at": 2, "do": "set"}, {"at": 1, "do": "set"}], "until": 3},
        {"commands": [{"at": 0, "do": "explode"}], "until": 3},
        {"commands": [{"at": 0, "do": "set"}] * 2001, "until": 3},
        {"commands": [], "until": 3, "drill": {"kind": "juggle"}},
    ],
)
def test_a_bad_run_is_refused(tab, body):
    assert tab.post("run/", **body).status_code == 400


def test_a_blank_project_has_an_empty_panel_and_no_drills(visitor, proved):
    tab = visitor.start()
    assert tab.post("panel/").json()["routes"] == []
    assert tab.post("run/", commands=[], until=10).status_code == 200
    assert tab.post("drill/", kind="receive").status_code == 404
    assert proved(tab)["proof"]["verdict"] == "undecided"


def test_a_drill_is_done_by_its_own_solution(tab):
    drill = {"kind": "cross", "seed": 5}
    solution = tab.post("drill/", **drill).json()["solution"]
    (frame,) = tab.post("run/", commands=solution, drill=drill, since=2000, until=2000).json()["frames"]
    assert (frame["drill"]["reached"], frame["drill"]["mistakes"]) == (3, [])


def test_a_verdict_goes_into_the_note_until_the_tables_change(tab, proved):
    assert (step_of(tab), "have not been proved" in note_of(tab)) == ("not-started", True)
    job = proved(tab)
    assert (job["state"], job["revision"], job["proof"]["verdict"]) == ("done", tab.revision, "safe")
    tab.save(name="Інша назва")
    assert tab.get("proofs/").json()["job"]["id"] == job["id"]
    assert (step_of(tab), "The tables are proved safe." in note_of(tab)) == ("done", True)
    leave_out(tab, "Ч", HEAD_ON)
    assert (tab.get("proofs/").json()["job"], step_of(tab)) == (None, "not-started")
    proved(tab)
    assert (step_of(tab), "Head-on collision in IП" in note_of(tab)) == ("started", True)


def test_a_verdict_written_into_the_document_is_not_believed(tab):
    tab.save(proof={"revision": tab.revision + 1, "verdict": "safe"})
    assert "have not been proved" in note_of(tab)


def test_a_failed_proof_names_the_cell_and_plays_to_the_accident(tab, proved):
    cell = leave_out(tab, "Ч", HEAD_ON)
    for asked in ({}, {"cell": cell}):
        proof = proved(tab, **asked)["proof"]
        assert proof["blame"][0]["place"] == cell
        assert tab.post("run/", commands=proof["steps"], until=600, **asked).json()["accident"]["kind"] == "head-on"
    assert tab.post("run/", commands=proof["steps"], until=600, tables="derived").json()["accident"] is None
    assert "mistakes and all" in tab.post("panel/").json()["sources"][0]


def test_a_harmless_cell_is_explained_and_a_right_one_has_nothing_to_show(tab, proved):
    cell = leave_out(tab, "Ч", {"name": "На колію 3П", "signal": "Ч"})
    proof = proved(tab, cell=cell)["proof"]
    assert "Switch locking keeps them apart" in proof["harmless"][0]["message"]
    refusal = tab.post("run/", commands=proof["steps"], until=60, cell=cell).json()["log"][-1]
    assert (refusal["kind"], "Switch 2 is locked" in refusal["text"]) == ("refused", True)
    assert tab.post("proofs/", cell=cell | {"column": "number"}).status_code == 404
    (mark,) = tab.post("answers/main-routes/", hint="why", mark=f"{cell['row']}/{cell['column']}").json()["marks"]
    assert mark["playable"]


def test_a_proof_can_be_stopped_and_is_reached_through_its_own_project_only(tab, visitor):
    job = tab.post("proofs/").json()
    assert visitor.start().get(f"proofs/{job['id']}/").status_code == 404
    assert visitor.send("DELETE", f"{tab.address}proofs/{job['id']}/").json()["state"] == "cancelled"


def test_a_narrowed_policy_withholds_the_derived_tables_and_the_blame(tab, proved, monkeypatch):
    cell = leave_out(tab, "Ч", HEAD_ON)
    monkeypatch.setattr(working, "policy_for", lambda _user: HelpPolicy.limiting({"tables": Hint.WHERE}))
    for path in ("panel/", "proofs/"):
        assert [tab.post(path, **asked).status_code for asked in ({"tables": "derived"}, {"cell": cell})] == [403, 403]
    assert not any("shunting" in route["name"] for route in tab.post("panel/").json()["routes"])
    proof = proved(tab)["proof"]
    assert (proof["verdict"], proof["blame"], bool(proof["steps"])) == ("unsafe", [], True)
    monkeypatch.setattr(working, "policy_for", lambda _user: HelpPolicy.limiting({"tables": Hint.NONE}))
    assert tab.post("run/", commands=[], until=1).status_code == 403
    assert tab.get("proofs/").json()["job"]["proof"] is None
