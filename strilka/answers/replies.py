"""What a student is told about their tables. Every step of a hint is held to the help policy here."""

from collections import Counter
from collections.abc import Mapping

from coursework.screening import Screen
from exercises import forms
from exercises.following import typed_paths
from exercises.marking import Marker
from exercises.marks import Marking, Subject
from exercises.ordinates import ORDINATES, measured, ordinate_marking
from exercises.own_table import Place
from exercises.progress import progress
from interlocking.model import AspectRow, FoulRow
from railbase.files import Document
from railbase.text import Language, say
from strilka.help_policy import Hint
from strilka.simulator.trial import Trial, plays_one_mistake
from strilka.workspace.derived_tables import described
from strilka.workspace.working import Work

_MOST_MARKS = 2000


def forms_reply(work: Work) -> Document:
    result, language = work.result, work.language
    most = work.policy.shown("tables")
    states = progress(result, judged=most >= Hint.THAT)
    return {
        "most_hint": most.name.lower(),
        "most_ordinate_hint": work.policy.shown("ordinates").name.lower(),
        "tables": [
            {
                "key": key,
                "title": form.title.render(language),
                "tab": form.label.render(language),
                "state": states[key],
                "columns": [_column(column, language) for column in form.columns],
            }
            for key, form in forms.forms(result.plan, result.tables).items()
        ],
        "ordinates": [
            {"id": placed.id, "name": label.render(language), "throat": throat}
            for placed, label, throat in measured(result.plan)
        ],
    }


def _column(column: forms.Column, language: Language) -> Document:
    return {
        "key": column.key,
        "title": say(column.title, language),
        "group": column.group.render(language) if column.group else None,
        "notation": column.notation,
        "how": column.how.render(language),
        "choices": [say(choice, language) for choice in column.choices],
    }


def marks_reply(work: Work, table: str, asked: Hint, about: str | None) -> Document:
    most = work.policy.shown("ordinates" if table == ORDINATES else "tables")
    hint = min(asked, most)
    reply: Document = {"hint": hint.name.lower(), "respelled": {}, "strays": {}, "paths": {}}
    if table == ORDINATES:
        plan = work.result.plan
        # A finding's own words give the distance that is due, so short of the answer the reason is the rule.
        screen = Screen(work.policy, plan, quoting=True)
        marking = ordinate_marking(plan, lambda finding: screen.veiled(finding, max(most, Hint.WHERE)).text)
        return reply | _hints(marking, hint, about, work.language)
    marker = Marker(work.result)
    marking = marker.marking(table)
    # Even that a row was recognised as a route is an answer, so without answers only what it says is drawn.
    subjects = marking.subjects if most == Hint.ANSWER else {}
    former = marker.reading.former
    reply |= {
        "respelled": _respelled(work, marker, table),
        "strays": {column: former.get(column, "?") for column in marker.strays(table)},
        "paths": {
            row.id: _paths(work, subjects.get(row.id)) or typed_paths(marker, table, row) for row in marker.rows(table)
        },
    }
    reply |= _hints(marking, hint, about, work.language)
    for mark in reply.get("marks", ()):
        if "why" in mark and plays_one_mistake(work.policy):
            mark["playable"] = bool(Trial(work).own().cells_at(Place(table, mark["row"], mark["column"])))
    return reply


def _respelled(work: Work, marker: Marker, table: str) -> Document:
    stored = {row.id: row.cells for row in reversed(work.result.project.answers.get(table, ()))}
    return {
        row.id: changed
        for row in marker.rows(table)
        if (changed := {column: text for column, text in row.cells.items() if text != stored[row.id][column]})
    }


def _paths(work: Work, subject: Subject | None) -> list[object]:
    if subject is None or isinstance(subject, FoulRow):
        return []
    movements = subject.routes if isinstance(subject, AspectRow) else (subject,)
    return [path for movement in movements for path in described(work.result.plan, movement, work.language)["paths"]]


def _hints(marking: Marking, hint: Hint, about: str | None, language: Language) -> Document:
    if hint < Hint.THAT:
        return {}
    verdict = {"wrong": marking.wrong, "unfinished": marking.unfinished}
    if hint < Hint.WHERE:
        return verdict
    marks, missing = [], 0
    for mark in marking.marks[:_MOST_MARKS]:
        missing += mark.row is None
        identity = f"missing {missing}" if mark.row is None else f"{mark.row}/{mark.column or ''}"
        told: Document = {"id": identity, "verdict": mark.verdict, "row": mark.row, "column": mark.column}
        if identity == about and hint >= Hint.WHY:
            told["why"] = mark.why().render(language)
        if identity == about and hint >= Hint.ANSWER:
            told["answer"] = in_words(mark.answer(), language)
        marks.append(told)
    return {**verdict, "counts": Counter(mark.verdict for mark in marking.marks), "marks": marks}


def in_words(cells: Mapping[str, object], language: Language) -> dict[str, str | None]:
    return {column: None if value is None else say(value, language) for column, value in cells.items()}
