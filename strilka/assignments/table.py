"""An instructor's table of variants, read as a spreadsheet program saved it, and written as a template."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import TypeVar

from openpyxl.utils import get_column_letter

from railbase.errors import InputError
from railbase.spreadsheets import Sheet, Written, read_sheets
from railbase.text import Language, Text, Wording
from railbase.validation import validate
from strilka.assignments.models import Material
from strilka.assignments.variants import Row, Variants, name_key, practice_number

_ = Wording("strilka.assignments")

Key = TypeVar("Key")

MOST_VARIANTS = 500
_MOST_PROBLEMS = 30
_HEADINGS_WITHIN = 30  # rows

HEADINGS: dict[str, Text] = {
    "variant": _("Variant"),
    "layout": _("Layout"),
    "useful_length": _("Useful length, m"),
    "detection": _("Train detection"),
    "spacing": _("Track spacing, m"),
    "traction": _("Traction"),
    "line": _("Line"),
    "headway": _("Headway, min"),
    "line_tracks": _("Tracks on the line"),
    "aspects": _("Aspects"),
}
WORDS: dict[object, Text] = {
    "track-circuits": _("track circuits"),
    "axle-counters": _("axle counters"),
    "both": _("track circuits and axle counters"),
    "electric": _("electric"),
    "diesel": _("diesel"),
}
# The first that fits is taken: "tracks on the line" names the line too, and "layout of the variant" the variant.
_STEMS = {
    "useful_length": ("корисн", "довжина колі", "useful", "track length"),
    "detection": ("контрол", "вільн", "detect"),
    "spacing": ("міжколій", "відстань", "spacing"),
    "headway": ("інтервал", "headway"),
    "aspects": ("значн", "тип автоблок", "aspect"),
    "traction": ("тяг", "traction"),
    "layout": ("схем", "станці", "розвит", "layout", "station"),
    "line_tracks": ("колій", "tracks"),
    "line": ("перегін", "перегон", "ліні", "line"),
    "variant": ("вар", "variant"),
}
_NUMBERING = ("№", "№з/п", "№п/п", "номер", "no", "no.", "#")
_SPELLINGS: dict[str, dict[str | int, tuple[str, ...]]] = {
    "detection": {
        "track-circuits": ("рейков", "рк", "circuit"),
        "axle-counters": ("лічил", "осей", "ло", "axle", "counter"),
        "both": ("обидва", "both"),
    },
    "traction": {"electric": ("електр", "electr"), "diesel": ("тепл", "автоном", "дизел", "diesel")},
    "line_tracks": {1: ("одн", "single"), 2: ("дв", "double")},
    "aspects": {3: ("три", "three"), 4: ("чотир", "four")},
}
_UNIT = re.compile(r"(?<=\d)\s*(м|m|хв|min)\.?$", re.IGNORECASE)
_DASHES = ("-", "–", "—")
_SAMPLE = {"variant": 1, "useful_length": 850, "spacing": 5.3, "headway": 8, "line_tracks": 1}


class TableError(Exception):
    def __init__(self, problems: list[InputError]) -> None:
        super().__init__(problems)
        self.problems = problems


def written(rows: Sequence[Row], language: Language) -> Written:
    def cell(row: Row, name: str) -> str | float:
        value: str | float = getattr(row, name)
        if name in ("detection", "traction"):
            return WORDS[value].render(language)
        return int(value) if name == "layout" and re.fullmatch("[1-9][0-9]?", row.layout) else value

    heads = [heading.render(language) for heading in HEADINGS.values()]
    return [heads, *([cell(row, name) for name in HEADINGS] for row in rows)]


def read_table(data: bytes, known: Variants) -> list[Row]:
    """``known`` has the layouts and lines that the table may name. A `TableError` lists what is wrong."""
    sheet, first, columns = _headed(read_sheets(data))
    body = [(number, cells) for number, cells in enumerate(sheet.rows[first:], first + 1) if _is_data(cells, columns)]
    if not body:
        raise InputError(_("the table has no variants under its headings"))
    if len(body) > MOST_VARIANTS:
        raise InputError(_("the table has {count} rows; the limit is {limit}", count=len(body), limit=MOST_VARIANTS))
    rows, problems, seen = [], [], dict[object, int]()
    for number, cells in body:
        values, causes = {}, {}
        for name, index in columns.items():
            try:
                values[name] = _value(name, cells[index] if index < len(cells) else "", known)
            except InputError as error:
                causes[name] = error.cause
        if "variant" in values and (earlier := seen.setdefault(values["variant"], number)) != number:
            causes["variant"] = _("this number is already in row {row}", row=earlier)
        problems += [InputError(cause, _place(number, columns[name], name)) for name, cause in causes.items()]
        if len(problems) >= _MOST_PROBLEMS:
            problems.append(InputError(_("The rows after row {row} are not checked yet.", row=number)))
            break
        if not causes:
            rows.append(Row.model_validate(values))
    if problems:
        raise TableError(problems)
    return sorted(rows, key=lambda row: row.variant)


def _place(row: int, index: int, name: str) -> Text:
    letter = get_column_letter(index + 1) if index < 26**3 else index + 1
    return _("Row {row}, column {letter} (“{heading}”)", row=row, letter=letter, heading=HEADINGS[name])


def _headed(sheets: Sequence[Sheet]) -> tuple[Sheet, int, dict[str, int]]:
    """The sheet, the number of its row of headings, and each field's column."""
    tried = (
        (sheet, number, _columns(cells))
        for sheet in sheets
        for number, cells in enumerate(sheet.rows[:_HEADINGS_WITHIN], 1)
    )
    sheet, number, columns = max(tried, key=lambda each: len(each[2]), default=(Sheet("", ()), 0, {}))
    if len(columns) < 3:
        raise InputError(_("no row of headings was found; take them from the template"))
    if missing := [HEADINGS[name] for name in _SAMPLE if name not in columns]:
        raise InputError(_("these columns are missing: {names}", names=missing), _("Row {row}", row=number))
    return sheet, number, columns


def _columns(cells: Sequence[str]) -> dict[str, int]:
    columns: dict[str, int] = {}
    # Of two headings that fit, as "Line" and "Length of the line" do, the shorter is the nearer.
    for index, cell in sorted(enumerate(cells[:100]), key=lambda each: len(each[1])):
        if name := next(_fitting(cell, _STEMS), None):
            columns.setdefault(name, index)
    numbering = (index for index, cell in enumerate(cells[:100]) if name_key(cell) in map(name_key, _NUMBERING))
    if "variant" not in columns and (counted := next(numbering, None)) is not None:
        columns["variant"] = counted
    return dict(sorted(columns.items(), key=lambda each: each[1]))


def _fitting(text: str, stems: Mapping[Key, tuple[str, ...]]) -> Iterator[Key]:
    """Those with a stem in the text. One of two letters must begin a word."""
    whole, words = name_key(text), [name_key(word) for word in re.findall(r"\w+", text)]
    for key, own in stems.items():
        folded = map(name_key, own)
        if any(stem in whole if len(stem) > 2 else any(word.startswith(stem) for word in words) for stem in folded):
            yield key


def _is_data(cells: Sequence[str], columns: dict[str, int]) -> bool:
    """Not a signature or a note under the table, a repeated heading, or the row that numbers the columns."""
    own = {name: cells[index] for name, index in columns.items() if index < len(cells) and cells[index]}
    if list(cells) == [str(number) for number in range(1, len(cells) + 1)] and len(cells) > 2:
        return False
    return any(own.get(name, "")[:1].isdigit() for name in _SAMPLE) and not (
        len(own) == 1 and not own.get("variant", "").isdigit()
    )


def _value(name: str, text: str, known: Variants) -> object:
    field = Row.model_fields[name]
    if not text or text in _DASHES:
        if field.is_required():
            raise InputError(_("this must be filled in"))
        return field.default
    value: object = text
    if name == "layout" and not (known.named(Material.Kind.LAYOUT, text) or practice_number(text)):
        cause = _("there is no layout “{name}”; add it first, or give a practice layout's number", name=text[:40])
        raise InputError(cause)
    if name == "line":
        if not (line := known.line(text)):
            raise InputError(_("there is no line “{name}”; add it first", name=text[:40]))
        value = line if isinstance(line, str) else line.name
    elif name in _SPELLINGS and not (name in ("line_tracks", "aspects") and text[:1].isdigit()):
        value = _spelled(name, text)
    elif name == "aspects":
        value = re.sub(r"^([34])-?\s*[^\W\d].*", r"\1", text)
    elif name != "layout":
        value = _UNIT.sub("", text).removesuffix(".")
    return getattr(validate(Row, _SAMPLE | {name: value}), name)


def _spelled(name: str, text: str) -> str | int:
    found = list(_fitting(text, _SPELLINGS[name]))
    if name == "detection" and len(found) > 1:
        return "both"
    if len(found) != 1:
        options = [WORDS.get(each, each) for each in _SPELLINGS[name]]
        raise InputError(_("“{typed}” is none of these: {options}", typed=text[:40], options=options))
    return found[0]
