"""What the author should know before handing the note in, and would not notice among its pages."""

import unicodedata
from collections.abc import Iterator

from railbase.text import Text, Wording
from reports.fonts import printable
from reports.note.model import Field, Figure, Form, Heading, Items, Letterhead, Note, NumberedTable, Paragraph
from reports.note.own_work import Matter
from reports.note.sections import TITLES, outdated

_ = Wording("reports")

_MOST_SHOWN = 10  # characters


def remarks_on(note: Note, matter: Matter) -> Iterator[Text]:
    for key in outdated(matter):
        yield _(
            "The project has changed since the section “{title}” was started from the generated text. Check its "
            "figures and statements.",
            title=TITLES[key],
        )
    yield from (each.finding.text for each in matter.shortcomings)
    characters = dict.fromkeys(unicodedata.normalize("NFC", " ".join(_texts(note))))
    if lacking := [each for each in characters if printable(each, "serif").startswith("[U+")]:
        shown = [f"{each * each.isprintable()} {printable(each, 'serif')}".strip() for each in lacking[:_MOST_SHOWN]]
        yield _(
            "The font lacks these characters, so the PDF prints their codes. Replace them: {characters}",
            characters=", ".join(shown) + ("…" if len(lacking) > _MOST_SHOWN else "."),
        )


def _texts(note: Note) -> Iterator[str]:
    title = note.title_page
    yield from (title.topic, *title.notices)
    yield from _values(*title.institution, *title.details, *title.author, *title.supervisors, title.place_and_year)
    for block in note.blocks:
        match block:
            case Paragraph(runs):
                yield from (run for run in runs if isinstance(run, str))
            case Items(items):
                yield from (run for item in items for run in item if isinstance(run, str))
            case NumberedTable(table):
                yield from (cell.text for row in (*table.head, *table.body) for cell in row)
            case Heading():
                yield block.title
            case Figure():
                yield block.caption
            case Form(fields) | Letterhead(approval=fields):
                yield from _values(*fields)


def _values(*fields: Field) -> Iterator[str]:
    return (each.value for each in fields)
