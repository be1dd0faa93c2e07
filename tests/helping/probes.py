"""For each route that can give help: a way of asking for it, and the levels that must be allowed for it to come."""

import json
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from exercises import forms
from strilka.jobs.models import Job
from strilka.simulator.proving import run_proof
from tests.helping import work
from tests.helping.work import ASKING, BY_HAND, CELL, WRONG


class Probe(NamedTuple):
    route: str
    needs: dict[str, str]
    given: Callable[["Asker"], object]


class Asker:
    """Under one policy. A refusal reads as an empty reply, and any other failure fails the test."""

    def __init__(self, tab):
        self.tab, self._replies = tab, {}

    def __call__(self, path, document, **body):
        key = json.dumps([path, id(document), body])
        if key not in self._replies:
            self._replies[key] = self.read(self.tab.post(path, document=document, **body))
        return self._replies[key]

    def read(self, reply):
        assert reply.status_code in (200, 201, 202, 403), reply.text
        return {} if reply.status_code == 403 else reply.json()

    def text(self, path, document, **body):
        return json.dumps(self(path, document, **body), ensure_ascii=False)

    def errors(self, part, path="findings/"):
        reply = self(path, WRONG[part])
        findings = reply if path == "findings/" else reply["findings"]
        return [each for each in findings if each["severity"] == "error"]

    def job(self):
        """Of the stored project, whose tables allow a head-on collision."""
        if not (started := self.read(self.tab.post("proofs/"))):
            return {}
        job = Job.objects.get(pk=started["id"])
        Job.objects.filter(pk=job.pk).update(state=Job.State.DONE, result=_proved(json.dumps(job.payload)))
        return self.read(self.tab.get(f"proofs/{job.pk}/"))["proof"]

    def current_job(self):
        self.job()
        return (self.read(self.tab.get("proofs/"))["job"] or {}).get("proof") or {}


@cache
def _proved(payload):
    return run_proof(json.loads(payload), lambda _share: None)


def _findings(part, path, rule, words):
    def errors(ask):
        return ask.errors(part, path)

    yield Probe(path, {part: "that"}, errors)
    yield Probe(path, {part: "where"}, lambda ask: any(e["at"] is not None or e["objects"] for e in errors(ask)))
    yield Probe(path, {part: "why"}, lambda ask: any(each["rule"] == rule for each in errors(ask)))
    yield Probe(path, {part: "answer"}, lambda ask: words in ask.text(path, WRONG[part]))


def _marks(part, route, path, mark, words):
    def told(ask):
        reply = ask(path, WRONG[part], hint="answer", mark=mark)
        return json.dumps(reply.get("marking", reply), ensure_ascii=False)

    for level, sign in {"that": '"wrong":', "where": '"verdict":', "why": '"why":', "answer": '"answer":'}.items():
        yield Probe(route, {part: level}, lambda ask, sign=sign: sign in told(ask))
    yield Probe(route, {part: "answer"}, lambda ask: words in told(ask))


def _allowed(path, needs, document=BY_HAND, route=None, **body):
    return Probe(route or path, needs, lambda ask: ask(path, document, **body))


def _fix(ask, document, field):
    """Whether the signal that the fix adds has this field. With no findings told, there is none to fix."""
    station = ask("findings/", document) and ask("fix/", document, finding=0).get("station")
    return station and all(entry.get(field) is not None for entry in station["signals"])


def _station(reply):
    return reply.get("document", reply)["station"]


def _ordinates(station):
    return any(entry.get("ordinate") is not None for entry in station.get("switches", ()))


def _run(ask):
    commands = [{"at": 0, "do": "set", "buttons": [work.ENTRY["id"], "3П"]}]
    return ask.text("run/", WRONG["tables"], commands=commands, until=20)


def _listed(ask, half):
    return any(table["part"] == half for table in ask("tables/", ASKING))


def _conclusions(ask, document):
    return ask.text("note/generated/conclusions/", document)


TABLES, LINE, CAPACITY = ({part: "automatic"} for part in ("tables", "line", "capacity"))
SIGNALLING, ORDINATES = {"signalling": "automatic"}, {"ordinates": "automatic"}
MARKS, GENERATED = "answers/<slug:key>/", "note/generated/<slug:section>/"
PROOF = "proofs/<uuid:job_id>/"
_CLICKS = [{"id": each.id, "at": each.at} for each in (work.ROUTES[0].start, work.PLAN.tracks[0])]
_TRACTION = BY_HAND | {"traction": {"use": True}}
_BY_METHOD = BY_HAND | {"blocks": {"method": "time-marks"}}
_SOUND = work.document(station=work.as_typed())
_RIGHT = work.document(station=work.as_typed(), answers=work.RIGHT)


def _simulator(level):
    return {"proof": level, "tables": level}


PROBES = [
    *(
        probe
        for path in ("plan/", "findings/")
        for probe in (
            *_findings("plan", path, "D1", "move it onto a line"),
            *_findings("signalling", path, "N3", "must be named Ч2"),
            *_findings("ordinates", path, "O3", "at least 50 m"),
            *_findings("line", path, "B1", "at least 1000 m"),
        )
    ),
    Probe("plan/", SIGNALLING, lambda ask: ask("plan/", ASKING)["station"].get("signals")),
    Probe("plan/", SIGNALLING, lambda ask: ask("plan/", work.IMPORTED)["station"].get("signals")),
    Probe("plan/", ORDINATES, lambda ask: _ordinates(ask("plan/", ASKING)["station"])),
    Probe("plan/", ORDINATES, lambda ask: _ordinates(ask("plan/", work.IMPORTED)["station"])),
    Probe("plan/", ORDINATES, lambda ask: any(each.get("sum") for each in ask("plan/", ASKING)["objects"].values())),
    *(
        Probe("plan/", {part: "that"}, lambda ask, part=part: ask("plan/", _RIGHT)["steps"][part] == "done")
        for part in ("plan", "signalling", "ordinates", "tables")
    ),
    Probe("findings/", {"signalling": "answer"}, lambda ask: any(each["fix"] for each in ask.errors("signalling"))),
    Probe("findings/", {"ordinates": "answer"}, lambda ask: any(each["fix"] for each in ask.errors("ordinates"))),
    Probe("findings/", ORDINATES, lambda ask: any(each["fix"] for each in ask("findings/", work.UNMEASURED))),
    Probe("fix/", {"signalling": "answer"}, lambda ask: _fix(ask, work.WITHOUT_SIGNAL, "name")),
    Probe("fix/", {"signalling": "answer", "ordinates": "answer"}, lambda a: _fix(a, work.WITHOUT_SIGNAL, "ordinate")),
    Probe("assignment/", SIGNALLING, lambda ask: _station(ask("assignment/", ASKING, variant=2)).get("signals")),
    Probe("assignment/", ORDINATES, lambda ask: _ordinates(_station(ask("assignment/", ASKING, variant=2)))),
    *_marks("ordinates", MARKS, "answers/ordinates/", f"{work.ENTRY['id']}/ordinate", "at least 50 m"),
    *_marks("tables", MARKS, f"answers/{forms.MAIN}/", f"{CELL['row']}/{CELL['column']}", "×"),
    Probe("answers/", {"tables": "that"}, lambda ask: '"right"' in ask.text("answers/", _RIGHT)),
    _allowed(f"answers/{forms.MAIN}/clicks/", {"tables": "answer"}, route=f"{MARKS}clicks/", clicks=_CLICKS),
    Probe("tables/", TABLES, lambda ask: _listed(ask, "station")),
    Probe("tables/", LINE, lambda ask: _listed(ask, "line")),
    _allowed("tables/main-routes/", TABLES, route="tables/<slug:key>/"),
    _allowed("tables/block-signals/", LINE, route="tables/<slug:key>/"),
    _allowed("hostility/", TABLES, first="1", second="2"),
    _allowed("panel/", _simulator("where"), WRONG["tables"]),
    _allowed("panel/", {"proof": "where", **TABLES}, tables="derived"),
    _allowed("panel/", {"proof": "answer", **TABLES}, WRONG["tables"], cell=CELL),
    Probe("panel/", {"proof": "where", **TABLES}, lambda ask: ask("panel/", _SOUND).get("routes")),
    Probe("run/", _simulator("where"), lambda ask: "is locked" in _run(ask)),
    Probe("run/", {"proof": "where", "tables": "answer"}, lambda ask: '["yellow", "yellow"]' in _run(ask)),
    _allowed("run/", {"proof": "where", **TABLES}, commands=[], until=1, drill={"kind": work.DRILL, "seed": 1}),
    _allowed("drill/", {"proof": "where", **TABLES}, kind=work.DRILL, seed=1),
    *(
        Probe(route, _simulator(level), lambda ask, job=job, field=field: job(ask).get(field))
        for route, job in ((PROOF, Asker.job), ("proofs/", Asker.current_job))
        for level, field in (("that", "verdict"), ("where", "accident"), ("where", "steps"), ("answer", "blame"))
    ),
    _allowed("line/", LINE),
    _allowed("spacing/working/", LINE),
    _allowed("spacing/comparison/", LINE),
    *_findings("line", "spacing/", "B1", "at least 1000 m"),
    Probe("spacing/", LINE, lambda ask: ask("spacing/", BY_HAND)["spacing"]["sites"]),
    Probe("spacing/", {"line": "that"}, lambda ask: ask("spacing/", WRONG["line"])["spacing"]["counts"]["error"]),
    Probe("spacing/", {"line": "where"}, lambda ask: '": "error"}' in ask.text("spacing/", WRONG["line"])),
    Probe("spacing/drawing/", {"line": "answer"}, lambda ask: ask("spacing/drawing/", BY_HAND)["even"]["barred"]),
    Probe("spacing/drawing/", LINE, lambda ask: '\\"split\\"' in ask.text("spacing/drawing/", _BY_METHOD)),
    Probe("traction/", LINE, lambda ask: ask("traction/", _TRACTION)["working"]),
    _allowed("packet/", {"line": "where"}, WRONG["line"]),
    Probe("packet/", {"line": "where", **TABLES}, lambda ask: ask("packet/", WRONG["line"]).get("from_station")),
    Probe(
        "circuits/",
        LINE,
        lambda ask: sum(row["id"].startswith("block") for row in ask("circuits/", BY_HAND)["rows"]) > 2,
    ),
    Probe("cab/", LINE, lambda ask: ask("cab/", BY_HAND).get("signals")),
    Probe("cab/", TABLES, lambda ask: ask("cab/", WRONG["line"]).get("from_station")),
    Probe("cab/run/", TABLES, lambda ask: "sets the route" in ask.text("cab/run/", WRONG["line"])),
    _allowed("capacity/", CAPACITY, WRONG["capacity"]),
    _allowed("capacity/graph/", CAPACITY, WRONG["capacity"]),
    *_marks("capacity", "capacity/form/", "capacity/form/", "exact", "40.76"),
    Probe(GENERATED, TABLES, lambda ask: f"{len(work.ROUTES)} routes" in _conclusions(ask, BY_HAND)),
    Probe(GENERATED, LINE, lambda ask: "in the even direction" in _conclusions(ask, BY_HAND)),
    Probe(GENERATED, CAPACITY, lambda ask: "the capacity of the line is" in _conclusions(ask, BY_HAND)),
]
