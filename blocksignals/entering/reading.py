"""Turns the tables that were found on sheets into a line's, and notes whatever had to be assumed."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from blocksignals.entering.blocks import Block
from blocksignals.entering.cells import fold, is_number, kind_in, meant, plain
from blocksignals.entering.heads import way_in
from blocksignals.entering.journal import elements_of, journal_of, texts_of
from blocksignals.entering.marks import complete_marks
from blocksignals.entering.records import columns_of, doubtful_figure, records_of
from blocksignals.entering.tables import (
    BRAKING,
    CURVES,
    LENGTH,
    MARKS,
    OBSTACLES,
    PROFILE,
    SETTINGS,
    SIGNALS,
    STATIONS,
    TABLES,
    Row,
    Table,
    rows_of,
)
from blocksignals.entering.tidying import lay_out, start_of
from blocksignals.line import MAX_ROWS, WAY_NAMES, WAYS, Way
from railbase.errors import InputError
from railbase.files import Document
from railbase.text import LANGUAGES, Text, Wording

_ = Wording("blocksignals.entering")

MOST_NAMED = 8
_USED = {
    "journal": "at minute element bend gradient radius length note",
    "profile": "from at to length gradient element",
    "curves": "from at to length radius",
    "speed_limits": "from at to length speed",
    "obstacles": "from at to length kind name",
    "stations": "name axis at",
    "signals": "direction exit entry",
    "marks": "direction minute at",
    "braking": "direction from at distance",
    "settings": "name value",
}


@dataclass
class Imported:
    tables: dict[str, list[Row]] = field(default_factory=dict)  # by the keys of ``TABLES``
    notes: list[Text] = field(default_factory=list)  # what was assumed or left out
    whole: Document | None = None  # a line file, which takes the place of everything
    by_position: bool = False  # there were no headings


class Reading:
    def __init__(self, line: Document, open_table: Table | None) -> None:
        self.line, self.open_table, self.result = line, open_table, Imported()

    def note(self, text: Text) -> None:
        if text not in self.result.notes:
            self.result.notes.append(text)

    def take(self, block: Block) -> None:
        if not block.rows:
            return
        self._note_doubts(block)
        records = records_of(block)
        if block.subject == "journal":
            self._journal(block)
        elif block.subject == "settings":
            self._settings(records)
        elif block.subject == "signals":
            for index, record in enumerate(records):
                way = way_in(record.get("direction") or " ".join(block.rows[index])) or block.way or WAYS[index % 2]
                self._signals(way, record)
        elif block.subject in ("marks", "braking"):
            for way, own in self._by_way(block):
                self._marks(way, own) if block.subject == "marks" else self._add(BRAKING[way], own)
        elif block.subject == "profile":
            if "element" in columns_of(block):
                records = elements_of([row["element"] for row in texts_of(block)], merged=False)
            self._profile(records)
        elif block.subject == "obstacles" and _are_stations(block, records):
            self._add(STATIONS, records)
        else:
            self._add(TABLES[block.subject], records)

    def finish(self) -> None:
        """After the last block, as one direction's marks may come in several."""
        tables = self.result.tables
        stations = tables[STATIONS.key] if len(tables.get(STATIONS.key, ())) == 2 else rows_of(self.line, STATIONS)
        axes = [row["axis"] for row in stations if is_number(row.get("axis"))]
        for table in MARKS.values():
            self.result.notes += complete_marks(table, tables.get(table.key, []), axes)

    def _note_doubts(self, block: Block) -> None:
        read = {
            at
            for way in WAYS
            for role, own in columns_of(block, way).items()
            if role in _USED[block.subject].split()
            for at in own
        }
        if block.subject == "journal":
            read = {at for at, head in enumerate(block.heads) if head.role in _USED[block.subject].split()}
        unused = [
            _("“{title}”", title=title or "…")
            for at, title in enumerate(block.titles)
            if at not in read and not title.startswith(("№", "#")) and any(cells[at] for cells in block.rows)
        ]
        if unused:
            self.note(_("Columns that are not used: {titles}.", titles=unused[:MOST_NAMED]))
        if figure := doubtful_figure(block):
            self.note(
                _(
                    "“{figure}” is read as metres with a decimal mark. If it means thousands, remove the mark; "
                    "if kilometres, write “km” in the heading.",
                    figure=figure,
                )
            )

    def _add(self, table: Table, records: list[Row]) -> None:
        rows = [_row(table, record) for record in records]
        if table.has_lengths:
            lay_out(rows, None, joined=table is PROFILE)
        kept = self.result.tables.get(table.key, []) + rows
        if len(kept) > MAX_ROWS:
            cause = _("there are too many rows ({count}); the limit is {limit}", count=len(kept), limit=MAX_ROWS)
            raise InputError(cause, table.title)
        if kept:
            self.result.tables[table.key] = kept

    def _settings(self, records: list[Row]) -> None:
        columns = {fold(each.title.render(language))[:8]: each for each in SETTINGS.columns for language in LANGUAGES}
        for record in records:
            if "value" in record and (column := columns.get(fold(record.get("name", ""))[:8])):
                self.result.tables.setdefault(SETTINGS.key, [{}])[0][column.key] = meant(column, record["value"])

    def _signals(self, way: Way, record: Row) -> None:
        if row := _row(SIGNALS, record):
            self.result.tables.setdefault(SIGNALS.key, [{}, {}])[WAYS.index(way)].update(row)

    def _profile(self, records: list[Row]) -> None:
        for record in records:
            if "at" in record:
                record.setdefault("from", record.pop("at"))
        if not records:
            return
        if not any("to" in record or "length" in record for record in records):
            # Each row is a break of the profile, and a last one with no gradient is its end.
            for record, following in pairwise(records):
                record["to"] = following.get("from")
            records = records if "gradient" in records[-1] else records[:-1]
        elif "from" not in records[0] and "to" in records[0]:
            records[0]["from"] = start_of({"stations": self.result.tables.get(STATIONS.key)}) or start_of(self.line)
        elif "from" not in records[0]:
            self.note(_("The profile gives no start, so it begins at the first axis, or after the rows that you keep."))
        for before, record in pairwise(records):
            if "from" not in record and "to" in before:
                record["from"] = before["to"]
        self._add(PROFILE, records)
        if any(_sign([row.get("from"), row.get("to")]) < 0 for row in records):
            self.note(_("The profile runs towards lesser chainage, but “+” is still read as uphill towards greater."))

    def _by_way(self, block: Block) -> Iterator[tuple[Way, list[Row]]]:
        if ways := [way for way in WAYS if any(head.way == way for head in block.heads)]:
            needed = "at" if block.subject == "marks" else "distance"
            for way in ways:
                records = records_of(block, way)
                while records and needed not in records[-1]:
                    records.pop()  # the other direction's column is longer
                yield way, records
            return
        groups: dict[Way | None, list[Row]] = {}
        named = block.way
        for record in records_of(block):
            named = way_in(record.get("direction", "")) or named
            groups.setdefault(named, []).append(record)
        for named, records in groups.items():
            sign = _sign([record.get("at") for record in records]) if block.subject == "marks" else 0
            yield named or self._guessed_way(sign), records

    def _guessed_way(self, sign: int) -> Way:
        """That whose signals run the same way; failing that, the open table's, or the first that is not read yet."""
        imported = self.result.tables.get(SIGNALS.key, [{}, {}])
        signs = [
            _sign([(row := old | new).get("exit"), row.get("entry")])
            for old, new in zip(rows_of(self.line, SIGNALS), imported, strict=True)
        ]
        fitting = [way for way, own in zip(WAYS, signs, strict=True) if sign and own == sign]
        unread = [way for way in WAYS if MARKS[way].key not in self.result.tables or not sign]
        opened = [way for way in unread if self.open_table in (MARKS[way], BRAKING[way])]
        way = (fitting or opened or unread or WAYS)[0]
        self.note(_("A table names no direction, and is taken as the {way}.", way=WAY_NAMES[way]))
        return way

    def _marks(self, way: Way, records: list[Row]) -> None:
        table = MARKS[way]
        if not any("minute" in record for record in records):
            return self._add(table, records)
        # Each mark goes to the row of its minute, so that a missing minute shifts no other.
        rows = self.result.tables.setdefault(table.key, [])
        for record in (record for record in records if "minute" in record):
            minute = record["minute"]
            if type(minute) is not int or not 0 <= minute < MAX_ROWS:
                cause = _("“{minute}” is no whole minute from 0 to {limit}", minute=minute, limit=MAX_ROWS - 1)
                raise InputError(cause, table.title)
            rows += [{} for _missing in range(minute + 1 - len(rows))]
            if rows[minute] and rows[minute] != _row(table, record):
                raise InputError(_("minute {minute} is given twice", minute=minute), table.title)
            rows[minute] = _row(table, record)
        if any("minute" not in record for record in records):
            self.note(_("“{table}”: places with no minute are left out.", table=table.title))
        return None

    def _journal(self, block: Block) -> None:
        journal = journal_of(block)
        way = block.way or self._guessed_way(journal.sign)
        self._marks(way, journal.marks)
        self._signals(way, journal.signals)
        elements, at = journal.elements, journal.start
        for element in elements:
            element["from"] = at
            if at is not None and "length" in element:
                element["to"] = plain(at + journal.sign * element["length"])
            if is_number(element.get("gradient")):
                element["gradient"] = plain(element["gradient"] * journal.sign)
            at = element.get("to")
        if any("to" not in element or "gradient" not in element for element in elements):
            self.note(_("The gradients and lengths do not pair up, as if cells had slipped: check every row."))
        # The other direction's table describes the same stations, profile and curves over again.
        for table, records in ((STATIONS, journal.stations), (PROFILE, elements), (CURVES, journal.curves)):
            if table.key not in self.result.tables and records:
                self._add(table, records)
                if table is PROFILE:
                    self.note(
                        _("A gradient is read as uphill for this table's train unless it has a minus: check the signs.")
                    )


def _sign(places: list[object]) -> int:
    known = [at for at in places if isinstance(at, int | float)]
    return (known[-1] > known[0]) - (known[-1] < known[0]) if known else 0


def _are_stations(block: Block, records: list[Row]) -> bool:
    """«Назва» and «Ордината» alone may head either."""
    bare = not {"kind", "to", "length"} & set(columns_of(block))
    return bare and len(records) <= 2 and not any(kind_in(record.get("name", "")) for record in records)


def _row(table: Table, record: Row) -> Row:
    place = next((record[role] for role in ("axis", "from", "at") if role in record), None)
    record = dict.fromkeys(("axis", "from", "at"), place) | record
    if table is OBSTACLES:
        # «Міст через Ворсклу» is both a kind and a name.
        said = record.get("kind") or record.get("name", "")
        record["kind"] = kind_in(said) or said or None
        if kind_in(said) and len(said.split()) > 2:
            record.setdefault("name", said)
    row = {column.key: record[column.key] for column in table.columns if record.get(column.key) is not None}
    if table.has_lengths and "to" not in row and record.get("length"):
        row[LENGTH] = record["length"]
    return row
