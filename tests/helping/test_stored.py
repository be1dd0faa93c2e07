"""What was stored before the course began, or is brought in a file, holds no withheld answer when it is read back."""

import json

import pytest

from coursework.project import STEPS
from tests import stations
from tests.helping import work
from tests.jobs.running import run_jobs  # noqa: F401
from tests.visitors import Tab

PROOF = {"revision": 0, "verdict": "unsafe", "blame": [{"message": "SECRET"}]}


def holds(document):
    station = document["station"]
    return {
        "signalling": bool(station.get("signals") or station.get("joints") or station["tracks"][0].get("name")),
        "ordinates": any(each.get("ordinate") is not None for each in station.get("switches", ())),
        "proof": "SECRET" in json.dumps(document),
    }


@pytest.mark.parametrize("withheld", ["signalling", "ordinates", "proof"])
def test_no_way_of_reading_a_document_gives_what_a_withheld_step_generated(student, choose, withheld):
    document = work.document(STEPS, station=work.GENERATED, proof=PROOF)
    tab = student.start("blank")
    tab.save(**document)
    version = tab.post("revisions/", document=document).json()
    choose(**{withheld: "where"})
    read = [
        tab.get().json()["document"],
        tab.file(),
        tab.post("copy/").json()["document"],
        tab.put(document | {"name": "other"}, base_revision=tab.revision - 1).json()["document"],
        tab.get(f"revisions/{version['id']}/").json()["document"],
        tab.post(f"revisions/{version['id']}/restore/", base_revision=tab.revision).json()["document"],
        Tab(student, student.upload(document)).document,
    ]
    assert [holds(each) for each in read] == [{part: part != withheld for part in holds(document)}] * len(read)
    choose()
    assert all(holds(tab.get().json()["document"]).values())


@pytest.mark.parametrize("start", [{"start": "worked", "variant": 3}, {"start": "example", "example": work.NAME}])
def test_a_worked_start_is_a_bare_drawing(student, choose, start):
    choose(signalling="answer", ordinates="answer", line="answer")
    tab = student.start(**start)
    reply = tab.post("plan/").json()
    assert not any(holds(tab.document).values()) and not any(holds(reply).values())
    assert not (tab.post("spacing/").json()["spacing"] or {}).get("sites")


def test_what_the_student_typed_is_never_taken_out(student, choose):
    choose(signalling="none", ordinates="none")
    tab = student.start("blank")
    tab.save(station=work.as_typed())
    assert tab.get().json()["document"] == tab.document
    station = json.loads(json.dumps(work.GENERATED))
    entry = stations.named(station["signals"], "Н")
    entry.update(ordinate=777, auto=[name for name in entry["auto"] if name != "ordinate"])
    kept = tab.post("plan/", document=work.document(station=station)).json()["station"]
    assert [(each["id"], each["ordinate"], each.get("name")) for each in kept["signals"]] == [(entry["id"], 777, None)]
    assert [each["at"] for each in kept["joints"]] == [entry["at"]]


def test_a_fix_stays_as_the_students_own(student, choose):
    choose(signalling="answer", ordinates="answer")
    tab = student.start("blank")
    station = tab.post("fix/", document=work.WITHOUT_SIGNAL, finding=0).json()["station"]
    findings = tab.post("findings/", document=work.document(station=station)).json()
    assert [each for each in findings if each["severity"] == "error"] == []


def test_a_proof_from_before_the_policy_is_not_shown(student, choose, run_jobs):  # noqa: F811
    tab = student.start("example", example=work.NAME)
    address = f"proofs/{tab.post('proofs/').json()['id']}/"
    run_jobs()
    assert tab.get(address).json()["proof"]["routes"] == len(work.ROUTES)
    choose(tables="answer")
    assert tab.get(address).json()["proof"] is None
    assert tab.get("proofs/").json()["job"] is None
