"""The capacity's form and the marks on a student's answers. Nothing here is a result, but the last step of a hint."""

from collections import Counter

from capacity import norms, symbols
from capacity.engine import compute
from capacity.file import MAX_SECTIONS, CapacityCase
from capacity.form import fields
from capacity.prefilling import Inputs, prefill, spacing_doubt
from capacity.working import shown
from coursework.line_work import known_of
from coursework.screening import Screen
from exercises.capacity_marking import Marked, mark, typed_answers
from railbase.errors import InputError
from railbase.files import Document
from railbase.text import Language, number, say
from strilka.capacity.replies import sign
from strilka.help_policy import Hint
from strilka.workspace.working import Work

_SYMBOLS = {
    "reliability": symbols.RELIABILITY,
    "window": symbols.WINDOW,
    "packet": symbols.PACKET,
    "start": symbols.START,
    "stop": symbols.STOP,
    **{f"headway.{end}": symbols.HEADWAYS[end] for end in (0, 1)},
    **{f"intervals.crossing.{end}": symbols.CROSSING[end] for end in (0, 1)},
    **{f"intervals.arrival.{end}": symbols.ARRIVAL[end] for end in (0, 1)},
    **{f"intervals.following.{end}": symbols.FOLLOWING for end in (0, 1)},
}


def form_reply(work: Work, hint: Hint, about: str | None) -> Document:
    result, language = work.result, work.language
    project = result.project
    inputs = prefill(
        project.capacity, known_of(project, result.plan.station.useful_length, result.line, result.spacing)
    )
    listed = _fields(inputs, language)
    reply: Document = {
        "fields": listed,
        "has_line": result.line is not None,
        "most_sections": MAX_SECTIONS,
        "removal": norms.removal_range(inputs.kind),
        "table": [_table_row(row, inputs.kind, language) for row in norms.STATION_INTERVALS],
        "most_hint": work.policy.shown("capacity").name.lower(),
        "may_be_automatic": work.policy.automatic("capacity"),
    }
    try:
        case = inputs.case()
    except InputError as error:
        at_fields = any(field["problem"] for field in listed.values())
        return reply | {"complete": False, "problem": None if at_fields else error.render(language)}
    marks = mark(case, typed_answers(project.answers))
    doubt = spacing_doubt(project.capacity, result.spacing, case) if work.policy.shown("line") >= Hint.THAT else None
    findings = Screen(work.policy).told(compute(case).findings)
    return reply | {
        "complete": True,
        "spacing_doubt": say(doubt, language) or None,
        "warnings": [say(each.text, language) for each in findings if each.severity != "advice"],
        "sections": [case.section_name(index) for index in range(len(case.sections))],
        "questions": [_question(each, language) for each in marks],
        "marking": _marking(case, marks, hint, about, language),
    }


def _fields(inputs: Inputs, language: Language) -> dict[str, Document]:
    listed = {}
    for path, problem in fields(inputs).items():
        offer, symbol = inputs.offers.get(path), _SYMBOLS.get(path)
        listed[path] = {
            "offer": offer and offer.value,
            "source": offer and say(offer.source, language),
            "symbol": symbol and sign(symbol, language),
            "problem": problem and say(problem, language),
        }
    return listed


def _table_row(row: norms.StationIntervals, kind: CapacityCase, language: Language) -> Document:
    spans = (row.crossing, row.arrival, row.following)
    return {
        "name": say(row.name, language),
        "minutes": ["–".join(dict.fromkeys(number(end, language) for end in span or ())) for span in spans],
        "in_use": row is norms.table_row(kind),
    }


def _question(marked: Marked, language: Language) -> Document:
    question = marked.question
    symbol = question.symbol and sign(question.symbol, language)
    return {"key": question.key, "title": say(question.title, language), "symbol": symbol, "kind": question.kind}


def _marking(case: CapacityCase, marks: list[Marked], hint: Hint, about: str | None, language: Language) -> Document:
    """In the shape of a hand table's marks, with each step as a row. A reason or an answer is for one step."""
    reply: Document = {"hint": hint.name.lower()}
    faulty = [each for each in marks if each.verdict in ("wrong", "blank")]
    counts = Counter(each.verdict for each in faulty)
    if hint >= Hint.THAT:
        reply |= {"wrong": "wrong" in counts, "unfinished": "blank" in counts}
    if hint >= Hint.WHERE:
        reply |= {"counts": counts, "verdicts": {each.question.key: each.verdict for each in marks}, "marks": []}
        for each in sorted(faulty, key=lambda each: each.verdict == "blank"):
            key = each.question.key
            entry: Document = {"id": key, "row": key, "column": key, "verdict": each.verdict}
            if key == about and hint >= Hint.WHY:
                entry["why"] = say(each.why, language)
            if key == about and hint >= Hint.ANSWER:
                text = number(shown(each.right), language)
                named = case.section_name(int(each.right) - 1) if each.question.kind == "section" else text
                entry |= {"answer": {key: named}, "cell": text}
            reply["marks"].append(entry)
    return reply
