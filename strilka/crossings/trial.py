"""The crossings of a trial run, for its playback."""

from math import inf

from blocksignals.line import Way
from coursework.result import Result
from equipment.crossing.automation import Outputs
from equipment.crossing.passages import Passage
from linerun.crossings.passing import Passed, passed
from linerun.record import Record
from railbase.files import Document
from railbase.text import Language, Text, Wording

_ = Wording("strilka.crossings")

_UNSEEN_S = 0.05


def trial_crossings(result: Result, way: Way, record: Record, language: Language) -> list[Document]:
    """In the order passed. Places are metres beyond the exit signal."""
    if not result.line:
        return []
    direction = result.line.direction(way)
    runs = [passed(each, way, direction, record) for each in result.crossings if each.sections]
    return [_crossing(run, language) for run in sorted(runs, key=lambda run: run.near)]


def _crossing(run: Passed, language: Language) -> Document:
    return {
        "called": run.crossing.listed.called.render(language),
        "start": run.start,
        "metres": run.near,
        "required": run.crossing.design.warning,
        "states": [
            {"time": round(time, 2), "light": each.light, "booms": each.booms, "words": _words(each).render(language)}
            for time, each in run.worked.history
        ],
        "trains": [_train(run, number, passage) for number, passage in enumerate(run.passages, 1)],
    }


def _train(run: Passed, number: int, passage: Passage) -> Document:
    warning, closure = run.worked.warning(passage), run.worked.closure(passage)
    return {
        "number": number,
        "arrived": None if warning is None else passage.arrived,
        "warning": warning,
        "short": warning is not None and warning < run.crossing.design.warning - _UNSEEN_S,
        "closed": closure[1] - closure[0] if closure and closure[1] < inf else None,
        "shared": bool(closure) and sum(run.worked.closure(other) == closure for other in run.passages) > 1,
    }


def _words(outputs: Outputs) -> Text:
    if outputs.booms in ("falling", "rising"):
        return _("the booms are falling") if outputs.booms == "falling" else _("the booms are rising")
    if outputs.closed:
        return _("closed, booms down") if outputs.booms == "down" else _("closed by red lights")
    if outputs.notice:
        return _("the attendant is warned")
    return _("open; the delay is running") if outputs.approaching else _("open to the road")
