"""From a sheet's rows to students. Every row that is not blank comes back, so that the preview can account for it."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise, takewhile
from typing import NamedTuple

from railbase.errors import InputError
from railbase.spreadsheets import Sheet
from railbase.text import Text, Wording
from strilka.courses.roster import columns as known
from strilka.courses.roster import names, remarks
from strilka.courses.roster.columns import NAME_ROLES, Columns, Role
from strilka.courses.roster.person import Person, fault_in, is_email

_ = Wording("strilka.courses")

MAX_STUDENTS = 500
MAX_ROWS = 2000
MAX_COLUMNS = 200

_LONGEST_CELL = 400  # past what any field may hold, so a cut cell is still refused
_ORDINAL = re.compile(r"\d{1,3}[.)]?")
_SIGNATURE = re.compile(r"\b[^\W\d_]\.(?![a-z])|[а-яіїєa-z] [А-ЯІЇЄҐA-Z’'-]{3,}$")  # «І. Приклад», «Іван ПРИКЛАД»
_NOTHING = re.compile(r"[-–—_. ]*|n/?a|null|none|немає|нет|no groups|немає груп|без групи", re.IGNORECASE)


class Row(NamedTuple):
    sheet: str  # empty where there is only one
    number: int
    text: str
    person: Person | None  # none in a title, a heading or a signature
    fault: Text | None = None


def read_roster(sheets: Sequence[Sheet], group: str = "") -> list[Row]:
    """``group`` is for the students whose group the list does not give."""
    filled = [sheet for sheet in sheets if sheet.rows]
    if sum(bool(cells) for sheet in filled for cells in sheet.rows) > MAX_ROWS:
        raise InputError(_too_long())
    if any(len(cells) > MAX_COLUMNS for sheet in filled for cells in sheet.rows):
        raise InputError(_("The list has more than {limit} columns.", limit=MAX_COLUMNS))
    rows = [row for sheet in filled for row in _read_sheet(sheet, group, len(filled) > 1)]
    students = sum(row.person is not None for row in rows)
    if students > MAX_STUDENTS:
        raise InputError(_too_long())
    if not students:
        raise InputError(_("No student was found. Give each a row with a surname and a given name."))
    return rows


def _too_long() -> Text:
    return _(
        "One import takes up to {limit} students in {rows} rows. Divide the list.", limit=MAX_STUDENTS, rows=MAX_ROWS
    )


def _read_sheet(sheet: Sheet, group: str, several: bool) -> list[Row]:
    group = known.group_in_sheet_name(sheet.name) or group
    found: list[tuple[int, list[str], Person | None, bool]] = []
    for part in _side_by_side(sheet):
        found += _people(part, group)
        # A list that goes on in the next columns does not name its group again.
        group = next((person.group for _n, _cells, person, _ordered in reversed(found) if person), group)
    votes = [names.given_name_leads(person.name) for _n, _cells, person, ordered in found if person and not ordered]
    given_leads = votes.count(True) > votes.count(False)
    rows = []
    for number, cells, person, ordered in found:
        text = " · ".join(_distinct(cells))
        fault = (remarks.doubt_in(person.name, text) or _fault(person)) if person else None
        if person and not ordered and not fault:
            person = person._replace(name=names.surname_first(person.name, given_leads))
        rows.append(Row(sheet.name if several else "", number, text, person, fault))
    return rows


def _side_by_side(sheet: Sheet) -> list[Sheet]:
    """A header that repeats across the page stands over as many lists."""
    rows = iter(sheet.rows)
    cells = next((cells for cells in rows if cells and _header(list(cells))), ())
    heads = {at: cell for at, cell in enumerate(cells) if cell and (not at or cells[at - 1] != cell)}
    repeated = next((cell for cell, count in Counter(heads.values()).items() if count > 1), None)
    starts = [at for at, cell in heads.items() if cell == repeated]
    spans = [slice(start, end) for start, end in pairwise((0, *starts[1:], None))]
    filled = bool(repeated) and any(any(row[starts[1] :]) for row in rows)
    if not filled or len({_name_headings(cells[span]) for span in spans}) > 1:
        return [sheet]
    return [replace(sheet, rows=tuple(row[span] if any(row[span]) else () for row in sheet.rows)) for span in spans]


def _name_headings(cells: Sequence[str]) -> frozenset[str]:
    return frozenset(cells[at] for role, at in known.header_columns(cells).items() if role in NAME_ROLES)


def _people(sheet: Sheet, group: str) -> Iterator[tuple[int, list[str], Person | None, bool]]:
    """Each row's number, its cells, its student, and whether the headings gave the order of the name."""
    lines = [(n, [_cleaned(cell) for cell in cells]) for n, cells in enumerate(sheet.rows, 1) if cells]
    headers = {number: found for number, cells in lines if (found := _header(cells))}
    columns: Columns = {}
    headings: list[str] = []
    begun = signed = False
    for number, cells in lines:
        person, ordered = None, False
        numbered = bool(_ORDINAL.fullmatch(_distinct(cells)[0]))
        lead = " ".join(_distinct(cells[: _name_ends(columns)] if columns else _distinct(cells)[:1]))
        if number in headers:
            # The lower row of a header in two rows divides the name, and leaves the other columns as they are.
            above = {role: at for role, at in columns.items() if role not in NAME_ROLES and number - 1 in headers}
            columns, headings, begun, signed = above | headers[number], cells, False, False
        elif heading := _group_heading(cells, lead):
            group, begun, signed = heading, False, False
        elif headers and not columns:
            pass
        elif not numbered and known.names_an_office(lead):
            signed = begun
        elif numbered or not (known.is_title(lead) or (signed and _SIGNATURE.search(" ".join(cells)))):
            person, ordered = _by_columns(cells, columns, headings, numbered) if columns else (_by_look(cells), False)
        if person:
            person, begun = person._replace(group=person.group or group), True
        yield number, cells, person, ordered


def _header(cells: list[str]) -> Columns | None:
    if _ORDINAL.fullmatch(cells[0]) or any(map(is_email, cells)):
        return None
    columns = known.header_columns(cells)
    places = [at for role, at in columns.items() if role in NAME_ROLES]
    if not places:
        return None
    if re.fullmatch("студент|student", cells[places[0]], re.IGNORECASE) and len(columns) == 1:
        # It is also a value, in a column of roles beside the name.
        before = " ".join(filter(names.looks_like_name, cells[: places[0]]))
        return None if len(before.split()) > 1 else columns
    return columns


def _group_heading(cells: list[str], lead: str) -> str | None:
    texts = _distinct(cells)
    if len(texts) == 1 and known.is_group(texts[0]):
        return known.group_in_heading(texts[0]) or texts[0]
    group = known.group_in_heading(" ".join(texts))
    if not group or _ORDINAL.fullmatch(texts[0]) or known.names_an_office(texts[0].partition(group)[0]):
        return None
    a_student = names.looks_like_name(lead) and not known.is_title(lead) and len(texts) > 1
    return None if a_student else group


def _by_columns(cells: list[str], columns: Columns, headings: list[str], numbered: bool) -> tuple[Person | None, bool]:
    def cell(role: Role) -> str:
        text = cells[columns[role]] if columns.get(role, len(cells)) < len(cells) else ""
        return "" if _NOTHING.fullmatch(text) else text

    whole = next((role for role in ("name", "given_first") if role in columns), None)
    divided = "surname" in columns and ("given" in columns or not whole)
    if divided:
        parts = [cell("surname"), cell("given"), cell("patronymic")]
    else:
        start = columns[whole or "patronymic"]
        # One heading may stand over the name's three columns.
        under = takewhile(
            lambda at: at >= len(headings) or headings[at] in ("", headings[start]), range(start + 1, start + 3)
        )
        parts = [*cells[start : start + 1]]
        for at in under:
            if at < len(cells) and len(" ".join(parts).split()) < 3 and names.looks_like_name(cells[at]):
                parts.append(cells[at])
        parts.append(cell("patronymic") if whole else "")
    merged = len(cells) > 1 and len(_distinct(cells)) == 1 and cells[0] == cells[-1]
    name = re.sub(r"^\d{1,3}(?:[.)] *| )", "", " ".join(_distinct(parts)))
    person = Person(
        names.tidy(name) if names.is_name_part(name) else name,
        known.group_in_cell(cell("group")),
        cell("id_number"),
        cell("email"),
    )
    if not re.search(r"[^\W\d_]", "".join(person)) or known.is_staff_role(cell("role")):
        return None, False  # the columns' numbers, a number with no one beside it, or Moodle's row for a teacher
    if not numbered and (merged or not (any(person[1:]) or _may_be_name(name))):
        return None, False
    if whole == "given_first" and not divided:
        return person._replace(name=names.surname_first(person.name, True)), True
    return person, divided


def _may_be_name(text: str) -> bool:
    return names.looks_like_name(text) or (len(text.split()) <= 3 and text[:1].isalpha() and ":" not in text)


def _by_look(cells: list[str]) -> Person | None:
    texts = _distinct(cells)
    texts = _pieces(texts[0]) + texts[1:]
    numbered = bool(texts and _ORDINAL.fullmatch(texts[0]))
    texts = texts[numbered:]
    start = next((at for at, text in enumerate(texts) if names.looks_like_name(text)), None)
    if start is None:
        return Person(texts[0]) if numbered and texts and re.search(r"[^\W\d_]", texts[0]) else None
    name = texts[start]
    for text in takewhile(names.looks_like_name, texts[start + 1 : start + 3]):
        words, more = len(name.split()), text.split()
        is_patronymic = names.given_name_leads(f"{name} {text}") is not None and text[0].isupper() == name[0].isupper()
        if words + len(more) <= 3 and not known.is_title(text) and (words == 1 or is_patronymic):
            name += f" {text}"
    found = [next(filter(test, texts), "") for test in (known.is_group, known.is_id_number, is_email)]
    return Person(names.tidy(name), *found)


def _pieces(text: str) -> list[str]:
    """A line typed with spaces alone: «1. Вигадана Олена АТ-21 olena@example.org»."""
    words = re.sub(r"^(\d{1,3}[.)])|^[•*–-] ", lambda found: f"{found[1] or ''} ", text).split()
    if known.is_group(text) or known.is_id_number(text):
        return [text]

    def apart(word: str) -> bool:
        return bool(is_email(word) or known.is_group(word) or known.is_id_number(word) or _ORDINAL.fullmatch(word))

    return [piece for alone, run in groupby(words, apart) for piece in (run if alone else [" ".join(run).strip(" –-")])]


def _fault(person: Person) -> Text | None:
    if fault := fault_in(person):
        return fault
    if not names.is_name_part(person.name):
        return _("“{text}” does not look like a name.", text=person.name)
    if len(person.name.split()) < 2:
        return _("A surname and a given name are both needed.")
    if re.fullmatch(r"\d[.,]\d+E\+\d+", person.id_number, re.IGNORECASE):
        return _("The spreadsheet has rounded the number to {text}. Make its column text.", text=person.id_number)
    return None


def _cleaned(cell: str) -> str:
    """A spreadsheet takes an ID for a quantity, and may save 21045 as «21 045» or «21045.0»."""
    cell = remarks.without_harmless(cell[:_LONGEST_CELL])
    found = re.fullmatch(r"(\d+)[.,]0{1,2}|([1-9]\d{0,2}(?:[ ,.]\d{3})+)(?:[.,]0{1,2})?", cell)
    return re.sub(r"\D", "", found[1] or found[2]) if found else cell


def _name_ends(columns: Columns) -> int:
    return 1 + max(at for role, at in columns.items() if role in NAME_ROLES)


def _distinct(cells: Sequence[str]) -> list[str]:
    """A merged cell is read in every place that it covers."""
    return [text for text, _run in groupby(filter(None, cells))]
