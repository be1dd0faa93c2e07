"""What the page is told of a lab."""

from labs.attempt import Attempt
from labs.marking import Marks
from labs.model import Choice, Number, Quiz
from railbase.files import Document
from railbase.settings import form_of
from railbase.text import Language, say
from strilka.labs.holding import Standing


def card_reply(attempt: Attempt, standing: Standing, language: Language) -> Document:
    kind, marked = attempt.kind, _is_marked(attempt, standing)
    return {
        "kind": kind.kind,
        "title": say(kind.title, language),
        "aim": say(kind.aim, language),
        "variants": [say(each.title, language) for each in kind.variants],
        "variant": attempt.case.variant,
        "begun": bool(attempt.work.answers),
        "points": attempt.marks.points if marked else None,
        "course": standing.as_json(language),
    }


def task_reply(attempt: Attempt, standing: Standing, language: Language) -> Document:
    kind, case = attempt.kind, attempt.case
    return card_reply(attempt, standing, language) | {
        "task": [say(each, language) for each in kind.task(case)],
        "settings": case.settings.model_dump(mode="json"),
        "form": form_of(case.settings, language),
        "fixed": list(kind.variants[case.variant - 1].settings),
        "refusals": {name: refusal.render(language) for name, refusal in attempt.refusals.items()},
        "quizzes": [_quiz(quiz, language) for quiz in attempt.quizzes],
        "marks": _marks(attempt.marks, language) if _is_marked(attempt, standing) else None,
    }


def _is_marked(attempt: Attempt, standing: Standing) -> bool:
    return attempt.work.ran and not standing.held and not attempt.refusals


def _quiz(quiz: Quiz, language: Language) -> Document:
    def asked(cell: Choice | Number) -> Document:
        if isinstance(cell, Number):
            return {"tolerance": cell.tolerance, "margin": cell.margin, "never_more": cell.never_more}
        return {"options": [[key, say(words, language)] for key, words in cell.options.items()]}

    return {
        "key": quiz.key,
        "title": say(quiz.title, language),
        "corner": say(quiz.corner, language),
        "columns": [[key, say(title, language)] for key, title in quiz.columns.items()],
        "rows": [
            {"key": row.key, "title": say(row.title, language), "cells": {c: asked(a) for c, a in row.cells.items()}}
            for row in quiz.rows
        ],
    }


def _marks(marks: Marks, language: Language) -> list[Document]:
    return [
        {
            "quiz": cell.quiz.key,
            "row": cell.row.key,
            "column": cell.column,
            "right": cell.right,
            "predicted": cell.predicted(language),
            "result": cell.result(language),
            "reason": "" if cell.right else cell.explained(language),
        }
        for cell in marks.cells
    ]
