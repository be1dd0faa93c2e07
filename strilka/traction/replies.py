"""All that the tab of the speed curves shows. The form gets its part even when nothing can be worked out."""

from contextlib import suppress

from blocksignals.line import WAYS, Line, Survey
from blocksignals.traction.assumed import ASSUMED_BRAKING
from blocksignals.traction.calculation import Calculation
from blocksignals.traction.locomotives import shipped
from blocksignals.traction.setup import Setup
from blocksignals.traction.trains import Train, design_train, passenger_train
from blocksignals.traction.working import working
from coursework.line_speeds import on_diesel, timed_line, uses_traction
from coursework.line_work import line_fault, train_length
from coursework.project import Project
from railbase.errors import InputError
from railbase.files import Document
from railbase.text import Language, say
from railbase.validation import validate
from strilka.traction.curves import calculated_way, ground, marked_way
from strilka.workspace.working import Work


def traction_reply(work: Work) -> Document:
    project, language = work.result.project, work.language
    length = train_length(project, work.result.plan.station.useful_length)
    nothing: Document = {"findings": [], "summary": [], "ground": None, "ways": [], "working": []}
    reply = _form(project, length) | nothing
    if project.line is None:
        return reply
    try:
        timed = timed_line(project, length)
    except InputError as error:
        fault = line_fault(project, error)
        return reply | {
            "problem": say(fault.text if fault else error.cause, language),
            "problem_in": _at_fault(project, say(error.place, language)),
        }
    if calculation := timed.traction:
        given = _with_marks(project)
        return reply | {
            "findings": [finding.as_json(language) | {"step": "line"} for finding in timed.findings],
            "summary": [sentence.render(language) for sentence in timed.summary],
            "ground": ground(calculation.survey, calculation.train.top_speed),
            "ways": [calculated_way(calculation, way, given, language) for way in WAYS],
            "working": _working(calculation, language) if work.policy.automatic("line") else [],
        }
    line = timed.line
    assert line
    return reply | {
        "summary": [] if line.even.braking and line.odd.braking else [ASSUMED_BRAKING.render(language)],
        "ground": ground(line, None),
        "ways": [marked_way(line, way, language) for way in WAYS],
    }


def _form(project: Project, length: float) -> Document:
    setup, source = Setup(), "traction"
    with suppress(InputError):
        source = "traction" if uses_traction(project) else "marks"
        setup = validate(Setup, project.traction or {})
    train = design_train(setup, length, diesel=on_diesel(project))
    return {
        "taken_from": source,
        "problem": None,
        "problem_in": None,
        "locomotives": [each.model_dump(mode="json") for each in shipped()],
        "train": _train(train),
        "passenger": _train(passenger_train(setup, train)),
    }


def _train(train: Train) -> Document:
    """What holds for each field, whether it was given or not."""
    return {
        "locomotive": train.locomotive.model_dump(mode="json"),
        "service": train.service,
        "mass_t": train.mass,
        "wagons": train.wagons,
        "axle_load_t": train.axle_load,
        "top_speed": train.allowed_speed,
        "braking_ratio": train.ratio,
        "length_m": round(train.length),
        "wagon_count": train.wagon_count,
        "axles": train.axles,
    }


def _with_marks(project: Project) -> Line | None:
    with suppress(InputError):
        return validate(Line, project.line)
    return None


def _at_fault(project: Project, place: str) -> str:
    if not place.startswith("line"):
        return "traction"
    with suppress(InputError):
        validate(Survey, project.line)
        return "marks"
    return "line"


def _working(calculation: Calculation, language: Language) -> list[Document]:
    return [
        {
            "title": part.title.render(language),
            "steps": [
                {"title": say(step.title, language), "formula": say(step.formula, language)} for step in part.steps
            ],
        }
        for part in working(calculation)
    ]
