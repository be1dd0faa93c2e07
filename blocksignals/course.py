"""The course's two lines, and what users must be told about them."""

from functools import cache
from importlib import resources

from blocksignals.line import WAYS, Line, line_from
from railbase.files import parse_document
from railbase.text import Text, Wording

_ = Wording("blocksignals")

COURSE_LINES = {"А-Б": "a-b.line.json", "Д-С": "d-s.line.json"}


@cache
def course_line(name: str) -> Line:
    """``name`` is a key of ``COURSE_LINES``, as the table of variants spells it."""
    source = resources.files("blocksignals") / "data" / COURSE_LINES[name]
    return line_from(parse_document(source.read_bytes()))


def caveat(line: Line) -> Text | None:
    """What the program tells the user of a rebuilt line."""
    return _caveat(name) if (name := _rebuilt_as(line)) else None


def provenance(line: Line) -> Text | None:
    """The same facts as the author of a note states them."""
    if not (name := _rebuilt_as(line)):
        return None
    if not _same_marks(line, name):
        return _(
            "The profile is taken from tables А.2 to А.5 of the course guide; the signs of the gradients are inferred "
            "from the speeds given there."
        )
    general = _(
        "The profile and the minute marks are taken from tables А.2 to А.5 of the course guide; the signs of the "
        "gradients are inferred from the train's speeds."
    )
    if name != "Д-С":
        return general
    return _(
        "{general} The place of the even exit signal at Д is assumed, and so is the even mark of minute 14 "
        "(81570 m), which lies beyond the entry signal.",
        general=general,
    )


def _rebuilt_as(line: Line) -> str | None:
    """The course line whose gradients or minute marks, rebuilt from the guide, this line still has."""
    for name in COURSE_LINES:
        if _same_marks(line, name) or line.profile == course_line(name).profile:
            return name
    return None


def _same_marks(line: Line, name: str) -> bool:
    return any(line.direction(way).minute_marks == course_line(name).direction(way).minute_marks for way in WAYS)


def _caveat(name: str) -> Text:
    general = _(
        "Line {name} is rebuilt from tables А.2 to А.5 of the course guide, whose rows were merged in the available "
        "copy. The minute marks are a reading of those rows, and the signs of the gradients are inferred from the "
        "speeds. Compare the line with your assignment, and correct it where they differ.",
        name=name,
    )
    if name != "Д-С":
        return general
    return _(
        "{general} The place of the even exit signal at Д is assumed, and the even mark of minute 14, which lies "
        "beyond the entry signal, is put at 81570 m where the merged row has 81230 m.",
        general=general,
    )
