"""The fields that a case needs, and what is wrong in each."""

from collections.abc import Iterator

from capacity.file import MAX_SECTIONS, CapacityCase, OtherTrains, Section
from capacity.prefilling import SOUND, Inputs, typed_at
from railbase.errors import InputError
from railbase.files import Document
from railbase.text import Text, Wording
from railbase.validation import validate

_ = Wording("capacity")

_MOST_KINDS = 50


def fields(inputs: Inputs) -> dict[str, Text | None]:
    """Each field's problem, by its path. A field that the case does not use is listed only if it is at fault."""
    found = {}
    for path, used, required in _paths(inputs):
        value = typed_at(inputs.document, path)
        problem = _problem(path, value) if value is not None else _("fill this in") if required else None
        if used or problem:
            found[path] = problem
    return found


def _paths(inputs: Inputs) -> Iterator[tuple[str, bool, bool]]:
    """With whether the field is used, and whether it must have a value."""
    kind, document = inputs.kind, inputs.document
    single = kind.tracks == 1
    yield from ((name, True, True) for name in ("tracks", "block", "reliability"))
    yield "switches", kind.block != "dispatcher" and not kind.by_headway, False
    yield "window", True, False
    yield from ((name, single, False) for name in ("packet", "start", "stop"))
    for end in (0, 1):
        spaced = kind.by_headway or (single and kind.packet > 1)
        yield f"headway.{end}", spaced, spaced
        yield from ((f"intervals.{name}.{end}", single, False) for name in ("crossing", "arrival"))
        yield f"intervals.following.{end}", not single and not kind.by_headway, False
    given = _rows(document, "sections", MAX_SECTIONS)
    for index in range(max(given, 1)):
        yield from ((f"sections.{index}.{way}", True, bool(given) or not kind.by_headway) for way in ("odd", "even"))
    yield from ((f"stations.{index}", True, False) for index in range(max(given, 1) + 1))
    for index in range(_rows(document, "other_trains", _MOST_KINDS)):
        yield from ((f"other_trains.{index}.{name}", True, True) for name in ("kind", "count", "removal"))


def _rows(document: Document, name: str, most: int) -> int:
    """Rows past the limit have no fields: the case as a whole is refused for them."""
    rows = document.get(name)
    return min(len(rows), most) if isinstance(rows, list) else 0


def _problem(path: str, value: object) -> Text | None:
    name, *rest = path.split(".")
    try:
        if name == "sections":
            validate(Section, {"odd": 1, "even": 1, rest[1]: value})
        elif name == "other_trains":
            validate(OtherTrains, {"kind": "passenger", "count": 1, "removal": 1, rest[1]: value})
        else:
            tried = {rest[0]: value} if name == "intervals" else [value, value] if name == "stations" else value
            validate(CapacityCase, SOUND | {name: tried})
    except InputError as error:
        return error.cause
    return None
