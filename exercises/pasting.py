"""Reads a table that was pasted from a spreadsheet or a document, finding its columns by their heads.

The table comes as rows of text. A merged cell either repeats its text in each place that it covers, or, where only
plain text was copied, leaves the later ones empty.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count

from coursework.writing import Row
from designer.plan import Joint, Plan
from exercises import forms
from exercises.marking import Marker
from exercises.matching import is_empty
from exercises.notation import row_number
from exercises.ordinates import ORDINATE, measured
from exercises.phrases import read_phrase, vocabulary
from exercises.route_names import KINDS
from exercises.spelling import fold, folded
from railbase.text import LANGUAGES
from reports.tables.ordinates import object_label

Grid = Sequence[Sequence[str]]

_MOST_TITLE_ROWS = 12
_ITSELF = frozenset("●•○◯⬤")
# How a head begins, in the derived tables, the course guide and common use. The longest beginning that fits wins.
_HEADS = {
    "number": "№ # no. номер number",
    "direction": "напрям direction",
    "kind": "вид рід тип kind",
    "name": "найменуван назва маршрут route name",
    "signal": "світлофор сигнал літера відсвітлофора signal fromsignal",
    "switches": "стрілк положення deciding switch",
    "hostile": "ворожіпоїзні ворожімаршрути ворожість hostiletrain hostileroutes",
    "over": "напрям рух movement",
    "flank": "стрілки охорон switches flank",
    "section": "назва негабарит секці name foul section",
    "unless": "положення theswitchposition",
    "reception": "прийм встановлені reception routesset",
    "onward": "наступн відправ beyond departure",
    "state": "стан state",
    "distant": "передвхід попередж distant",
    "entry": "вхідн entry",
    "route": "маршрутн route",
    "exit": "вихідн exit",
    "object": "об'єкт найменуван назва стрілк світлофор object name",
    ORDINATE: "ордината ordinate",
}
_STEMS = {key: folded(words) for key, words in _HEADS.items()}
_NO_NAMES = vocabulary(frozenset())
_MATRIX_PARTS = ("hostile", "switches")


@dataclass(frozen=True, slots=True)
class Pasted:
    rows: list[Row]  # with an id that the table has, the cells to change in that row; otherwise a new row
    left_out: list[str]  # the heads of columns, or the names of objects, that have no place in the table


def paste(marker: Marker, table: str, grid: Grid) -> Pasted | None:
    """None where no heads are found: such cells go where the student puts them."""
    form, grid = marker.forms[table], _squared(grid)
    keys = [column.key for column in form.columns if not column.group or table != forms.MAIN]
    top = _head_row(grid, (*keys, *_MATRIX_PARTS) if table == forms.MAIN else keys)
    if top is None and not (table == forms.MAIN and _is_bare_matrix(grid)):
        return None
    top = top or 0
    two_rows = _has_subheads(grid, top, keys, table)
    upper, lower, body = grid[top], grid[top + two_rows], grid[top + two_rows + 1 :]
    heads = {tuple(upper), tuple(lower)}
    body = [cells for cells in body if tuple(cells) not in heads and not _is_caption(cells)]
    columns = _columns(upper, lower, keys, table)
    spanning = [column.key for column in form.columns if column.spans]
    records = list(_records(body, columns, spanning))
    ids = _row_ids(marker, table, records)
    if table == forms.MAIN:
        columns |= _matrix_columns(marker, upper, lower, columns, records, ids)
        records = [_in_matrix(record, own) for record, own in zip(_records(body, columns, spanning), ids, strict=True)]
    unused = (at for at in range(len(upper)) if at not in columns and any(cells[at] for cells in body))
    left_out = [" ".join(dict.fromkeys(filter(None, (upper[at], lower[at])))) for at in unused]
    rows = [Row(id=identity, cells=record) for identity, record in zip(ids, records, strict=True)]
    return Pasted(rows, list(dict.fromkeys(filter(None, left_out))))


def paste_ordinates(plan: Plan, grid: Grid) -> Pasted | None:
    """Rows are found by the objects' names. With no heads, two columns are taken as a name and its ordinate."""
    grid, keys = _squared(grid), ("object", ORDINATE)
    top = _head_row(grid, keys)
    if top is None and (not grid or len(grid[0]) != 2):
        return None
    heads = keys if top is None else [_key_of(text, keys) for text in grid[top]]
    named, value = heads.index("object"), heads.index(ORDINATE)
    known = _objects_by_name(plan)
    rows, left_out = [], []
    for cells in grid[0 if top is None else top + 1 :]:
        if _is_caption(cells) or not cells[value] or _key_of(cells[value], keys):
            continue
        if len(found := known.get(fold(cells[named]), ())) == 1:
            rows.append(Row(id=min(found), cells={ORDINATE: cells[value]}))
        else:
            left_out.append(cells[named])
    return Pasted(rows, left_out) if rows or top is not None else None


def _objects_by_name(plan: Plan) -> dict[str, set[str]]:
    known: dict[str, set[str]] = {}
    for placed, label, _throat in measured(plan):
        labels = [label, object_label(placed, plan)] if isinstance(placed, Joint) else [label]
        names = [text.render(language) for text in labels for language in LANGUAGES]
        for name in names if isinstance(placed, Joint) else (*names, placed.name):
            known.setdefault(fold(name), set()).add(placed.id)
    return known


def _squared(grid: Grid) -> Grid:
    width = max([1, *map(len, grid)])
    return [[*(text.strip() for text in cells), *[""] * (width - len(cells))] for cells in grid]


def _key_of(head: str, keys: Sequence[str]) -> str | None:
    text = fold(head)
    fitting = [(len(stem), key) for key in keys for stem in _STEMS[key] if text.startswith(stem)]
    return max(fitting, key=lambda each: each[0])[1] if fitting else None


def _head_row(grid: Grid, keys: Sequence[str]) -> int | None:
    """A head has no digits, which tells «Приймання» over a column from «Приймання на 3П» in it."""
    for index, cells in enumerate(grid[:_MOST_TITLE_ROWS]):
        titles = (text for text in cells if not any(letter.isdigit() for letter in text))
        if len({_key_of(text, keys) for text in titles} - {None}) > 1:
            return index
    return None


def _is_bare_matrix(grid: Grid) -> bool:
    """Only the marks, with the routes' numbers along the top and down the side."""
    if len(grid) < 3 or (grid[0][0] and not _key_of(grid[0][0], ("number",))):
        return False
    side = [row_number(cells[0]) for cells in grid[1:]]
    return all(number[:1].isdigit() for number in side[:2]) and [row_number(t) for t in grid[0][1:3]] == side[:2]


def _has_subheads(grid: Grid, top: int, keys: Sequence[str], table: str) -> bool:
    """Under a title that takes up both rows of the head stands the same title, or nothing."""
    if top + 1 == len(grid):
        return False
    upper, lower = grid[top], grid[top + 1]
    tall = ("state", "over") if table not in forms.ROUTE_TABLES else ("number", "name")
    under = [lower[at] in ("", text) for at, text in enumerate(upper) if _key_of(text, keys) in tall]
    titled = sum(_key_of(text, keys) is not None and not any(map(str.isdigit, text)) for text in lower)
    return (bool(under) and all(under) and any(lower)) or (table not in forms.ROUTE_TABLES and titled > 1)


def _is_caption(cells: Sequence[str]) -> bool:
    """An empty row, a group's heading or a note: one text at most, at the start of the row or right across it."""
    return len(set(filter(None, cells))) < 2 and (not any(cells[1:]) or (len(cells) > 2 and all(cells)))


def _columns(upper: Sequence[str], lower: Sequence[str], keys: Sequence[str], table: str) -> dict[int, str]:
    columns: dict[int, str] = {}
    for at, (title, subtitle) in enumerate(zip(upper, lower, strict=True)):
        # In the route tables, only the opposing routes have subheads, and those are not asked for.
        key = (table not in forms.ROUTE_TABLES and _key_of(subtitle, keys)) or _key_of(title, keys)
        if columns.get(at - 1) == "direction" and (key == "direction" or not title):
            key = "kind"  # the head «Напрямок» stands over both
        if key and key not in columns.values():
            columns[at] = key
    if table == forms.MAIN and not columns:
        columns[0] = "number"
    return columns


def _records(body: Grid, columns: Mapping[int, str], spanning: Sequence[str]) -> Iterator[dict[str, str | None]]:
    above: dict[str, str | None] = {}
    for cells in body:
        record = {key: cells[at] or None for at, key in columns.items()}
        for key in filter(record.__contains__, spanning):
            if record[key] is not None:
                break  # a new run begins, so what is blank after it is really blank
            record[key] = above.get(key)
        above = record
        yield record


def _row_ids(marker: Marker, table: str, records: Sequence[Mapping[str, str | None]]) -> list[str]:
    """A pasted row takes the place of the one with its number or, where there are none, its naming cells."""
    naming = {forms.FOUL: ("over", "section")}.get(table, ("reception", "onward", "state"))

    def label(cells: Mapping[str, str | None]) -> str:
        if table in forms.ROUTE_TABLES:
            return row_number(cells.get("number") or "")
        return "|".join(fold(cells.get(key) or "") for key in naming).strip("|")

    rows = marker.rows(table)
    present = {label(row.cells): row.id for row in reversed(rows) if label(row.cells)}
    pasted = set(map(label, records))
    spare = (row.id for row in rows if is_empty(row) and label(row.cells) not in pasted - {""})
    # An id is never used again while a list of former names, or a column of the matrix, could still mean the old row.
    taken = {row.id for key in forms.TABLES for row in marker.rows(key)}
    taken |= {key.removeprefix(forms.HOSTILE) for key in marker.reading.former}
    fresh = (identity for number in count(1) if (identity := f"p{number}") not in taken)
    return [present.pop(label(record), "") or next(spare, "") or next(fresh) for record in records]


def _matrix_columns(
    marker: Marker,
    upper: Sequence[str],
    lower: Sequence[str],
    named: Mapping[int, str],
    records: Sequence[Mapping[str, str | None]],
    ids: Sequence[str],
) -> dict[int, str]:
    """With no titles over them, the routes' numbers come first: 9 is a route until the switches have begun."""
    numbers = [(row.cells.get("number"), row.id) for row in marker.rows(forms.MAIN) if row.id not in ids]
    numbers += [(record.get("number"), own) for record, own in reversed(list(zip(records, ids, strict=True)))]
    routes = {row_number(number): forms.HOSTILE + own for number, own in numbers if number}
    units = marker.routes.units
    columns: dict[int, str] = {}
    part = "hostile"
    for at, (title, head) in enumerate(zip(upper, lower, strict=True)):
        if at in named:
            continue
        titled = upper is not lower
        if titled and title:
            part = _key_of(title, _MATRIX_PARTS) or ""
        route, lies = routes.pop(row_number(head), None) if part == "hostile" else None, units.read(f"+{head}")
        if route:
            columns[at] = route
        elif (part == "switches" or not titled) and isinstance(lies, Mapping) and len(lies) == 1:
            columns[at], part = units.columns[min(lies)], "switches"
    return columns


def _in_matrix(record: dict[str, str | None], own: str) -> dict[str, str | None]:
    """Without the route's own dot. A through run's one label, over two columns, is its kind."""
    cells = {key: text for key, text in record.items() if key != forms.HOSTILE + own and text not in _ITSELF}
    direction, kind = cells.get("direction"), cells.get("kind")
    if direction and "kind" in cells and kind in (None, direction) and read_phrase(direction, _NO_NAMES).topics & KINDS:
        cells |= {"direction": None, "kind": direction}
    return cells
