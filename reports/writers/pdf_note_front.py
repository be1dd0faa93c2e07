"""Sets the title page, the lines of a form and the contents."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from reports.fonts import wrapped
from reports.note.model import Field, Letterhead, TitlePage
from reports.writers.pdf_note_page import Rule, Strip, Style
from reports.writers.pdf_note_text import Setter

_SMALLEST_TITLE = 9
_HINT_SIZE = 0.65  # of the text's
_NOTICE_SIZE = 0.75
_SIGNATURES_FROM = 0.42  # of the width
_PAGE_NUMBER_ROOM = 2.5  # ems


@dataclass(frozen=True, slots=True)
class Entry:
    """A line of the contents, and a bookmark."""

    anchor: str
    level: int
    title: str


def title_page(title: TitlePage, style: Style) -> list[Strip]:
    area = style.area()
    text = Setter(area.width, style.size, style.size * 1.3)
    bold = replace(text, face="serif-bold")
    large = replace(bold, size=style.size * 1.45, leading=style.size * 2.2)
    notice_size = max(style.size * _NOTICE_SIZE, 8)
    small = Setter(area.width, notice_size, notice_size * 1.25)
    signatures = area.width * _SIGNATURES_FROM
    groups = [  # each with its share of the spare height above it
        (0, [strip for field in title.institution for strip in _centred_field(field, text)]),
        (5, [*_centred(title.kind.upper(), large), *_centred(title.subtitle, text)]),
        (1, _centred(title.topic, bold)),
        (2, form(title.details, text)),
        (3, form(title.author, text, signatures)),
        (1, form(title.supervisors, text, signatures)),
        (4, [strip for notice in title.notices for strip in _centred(notice, small)]),
        (1, _centred_field(title.place_and_year, text, 0.4)),
    ]
    spare = area.height - 1 - sum(strip.before + strip.height for _share, strips in groups for strip in strips)
    if spare < 0 and style.size > _SMALLEST_TITLE:
        return title_page(title, replace(style, size=style.size - 1))
    for share, strips in groups:
        for strip in strips[:1]:
            strip.before += max(spare, 0) * share / sum(share for share, _strips in groups)
    return [strip for _share, strips in groups for strip in strips]


def letterhead(head: Letterhead, style: Style) -> list[Strip]:
    text = Setter(style.area().width, style.size, style.size * 1.2)
    approval = form(head.approval, text, text.width * _SIGNATURES_FROM)
    approval[0].before = style.size
    return [*(strip for field in head.institution for strip in _centred_field(field, text)), *approval]


def _centred(text: str, setter: Setter) -> list[Strip]:
    return setter.lines((text,), align="centre")


def _centred_field(field: Field, setter: Setter, share: float = 0.8) -> list[Strip]:
    """An empty field is a line over this share of the width, with its label under it."""
    if field.value:
        return _centred(field.value, setter)
    hint = Setter(setter.width, max(setter.size * _HINT_SIZE, 8), setter.size * 0.9)
    line = Rule(setter.width * (1 - share) / 2, setter.leading, setter.width * (1 + share) / 2, setter.leading)
    return [Strip(setter.leading, rules=[line]), *_centred(f"({field.label})", hint)]


def form(fields: Iterable[Field], setter: Setter, left: float = 0) -> list[Strip]:
    strips = []
    for field in fields:
        lines = setter.lines((f"{field.label}: {field.value}",), first=left, left=left, align="left")
        if not field.value:
            last, y = lines[-1].runs[-1], setter.baseline + 1.5
            start = min(last.x + setter.measure(f"{last.text} "), setter.width)
            lines[-1].rules.append(Rule(start, y, setter.width, y))
        lines[0].before = setter.size / 4
        strips += lines
    return strips


def contents(entries: Sequence[Entry], setter: Setter, style: Style) -> list[list[Strip]]:
    """Each entry's lines, still without their page numbers."""
    listed = []
    for entry in entries:
        left = (entry.level - 1) * style.size * 1.25
        lines = wrapped(entry.title, setter.width - left - _PAGE_NUMBER_ROOM * setter.size, setter.size, setter.face)
        strips = [Strip(setter.leading, [setter.run(left, line)], keep=True, link=entry.anchor) for line in lines]
        strips[-1].keep = False
        listed.append(strips)
    return listed


def add_page_number(line: Strip, number: int, setter: Setter) -> None:
    title, dot = line.runs[-1], setter.measure(" .")
    leaders_end = setter.width - setter.measure("0000")
    count = max(int((leaders_end - title.x - setter.measure(title.text)) / dot), 0)
    line.runs.append(setter.run(leaders_end - count * dot, " ." * count))
    line.runs.append(setter.run(setter.width - setter.measure(f" {number}"), f" {number}"))
