"""How far each of the hand tables has come."""

from typing import Literal

from coursework.result import Result

State = Literal["not-started", "started", "right", "not-needed"]


def progress(result: Result) -> dict[str, State]:
    return {"main-routes": "started" if result.project.answers.get("main-routes") else "not-started"}
