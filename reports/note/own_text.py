"""Puts the student's own passages into the note: text, lists, figures and citations."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache
from itertools import groupby

from coursework.project import Project
from coursework.writing import Passage
from railbase.text import Text, Wording
from reports.note.composer import Composer
from reports.note.model import Block, Figure, Inline, Items, Paragraph
from reports.note.pictures import MOST_MEGAPIXELS, Prepared, prepared

_ = Wording("reports")

_CITATION = re.compile(r"\[@([^\[\]\n]{1,400})\]")
_NEXT_SOURCE = re.compile(r"\s*[;,]\s*@")
_BLANK_LINE = re.compile(r"\n\s*\n")
_DASHED = re.compile(r"[-–—•*]\s+")
_COUNTED = re.compile(r"(\d{1,3}[.)]|[a-zа-яіїєґ]\))\s")
_UNPRINTABLE = re.compile(r"[\x00-\x09\x0b-\x1f\x7f\ufffe\uffff\ud800-\udfff]")
_NAMES_A_FIGURE = re.compile(r"(?i)\b(рис|мал|fig)\w*\.?\s*$")
# A caption ends with no full stop, but an abbreviation keeps its own.
_LAST_STOP = re.compile(r"(?<!\.)(?<!\bр)(?<!\bрр)(?<!\bін)(?<!\bст)(?<!\bт\. [дп])(?<!\betc) ?\.$")
_FIGURE_MARK = "\x01"  # round the id of a figure, which may have no number yet


class OwnText:
    def __init__(self, note: Composer, project: Project) -> None:
        self._note, self._waiting = note, dict(project.note.sections)
        self._picture = cache(lambda key: prepared(project.pictures[key].content))
        self._pictures = project.pictures.keys()
        self._figures = {each.id for passages in self._waiting.values() for each in passages if each.picture}
        self._numbers: dict[str, str] = {}
        self._cited: set[str] = set()
        self._references = {each.id: text for each in project.note.references if (text := _one_line(each.text))}
        note.sources.update(self._references)
        self.remarks: list[Text] = []

    def has(self, key: str) -> bool:
        return any(passage.picture or _one_line(passage.text) for passage in self._waiting.get(key, ()))

    def has_text(self, key: str) -> bool:
        return any(not passage.picture and _one_line(passage.text) for passage in self._waiting.get(key, ()))

    @property
    def unplaced(self) -> list[str]:
        """The keys whose passages have not been written yet."""
        return [key for key in self._waiting if self.has(key)]

    def uncited(self) -> list[str]:
        """The references that no passage cites, whether it has been written yet or not."""
        texts = (passage.text for passages in self._waiting.values() for passage in passages)
        later = {key for text in texts for found in _CITATION.findall(text) for key, _page in self._sources(found)}
        return [key for key in self._references if key not in self._note.cited and key not in later]

    def write(self, key: str) -> None:
        for passage in self._waiting.pop(key, ()):
            if passage.picture:
                self._figure(passage, passage.picture)
            else:
                self._note.blocks += self._blocks(passage.text)

    def _blocks(self, text: str) -> Iterator[Block]:
        for part in _BLANK_LINE.split("\n".join(text.splitlines())):
            for dashed, entries in groupby(_entries(part), lambda entry: bool(_DASHED.match(entry))):
                if dashed:
                    yield Items(tuple((self._resolved(_DASHED.sub("", entry, 1)),) for entry in entries))
                else:
                    yield from (Paragraph((self._resolved(entry),)) for entry in entries)

    def _figure(self, passage: Passage, key: str) -> None:
        note = self._note
        self._numbers.setdefault(passage.id, note.next_figure)
        lead = None if passage.id in self._cited else _("Figure {number} illustrates this.", number=note.next_figure)
        title = self._resolved(_LAST_STOP.sub("", _one_line(passage.text)))
        if not title:
            self.remarks.append(_("Figure {number} has no caption.", number=note.next_figure))
        if found := self._found(key):
            note.figure(found.picture, title, lead, size=(found.width, found.height))
        else:
            note.missing_figure(_("The picture is missing or cannot be read"), title, lead)

    def _found(self, key: str) -> Prepared | None:
        if key not in self._pictures:
            self.remarks.append(_("The note's picture “{key}” is not in the project.", key=key))
            return None
        if not (found := self._picture(key)):
            self.remarks.append(
                _(
                    "The note's picture “{key}” is damaged, or has more than {most} megapixels.",
                    key=key,
                    most=MOST_MEGAPIXELS,
                )
            )
        return found

    def _resolved(self, text: str) -> str:
        return _CITATION.sub(self._citation, text)

    def _citation(self, found: re.Match[str]) -> str:
        key = found[1].strip()
        if key in self._figures and key not in self._references:
            self._cited.add(key)
            number = f"{_FIGURE_MARK}{key}{_FIGURE_MARK}"
            before = found.string[max(found.start() - 20, 0) : found.start()]
            if _NAMES_A_FIGURE.search(before):
                return number
            named = self._note.say(_.context("cited", "figure {number}", number=number))
            return named if before.rfind("(") > before.rfind(")") else f"({named})"
        sources = self._sources(key)
        if unknown := [key for key, _page in sources if key not in self._note.sources]:
            self.remarks.append(_("The note cites “{key}”, which is neither a reference nor a figure.", key=unknown))
            return self._note.say(_("[@{key}: not found]", key=key))
        glue = "; " if any(page for _key, page in sources) else ", "
        return f"[{glue.join(f'{self._note.source_number(key)}{page}' for key, page in sources)}]"

    def _sources(self, cited: str) -> list[tuple[str, str]]:
        """Of "a, p. 5; @b", each id with what follows it."""
        if cited.strip() in self._note.sources:
            return [(cited.strip(), "")]
        parts = (part.partition(",") for part in _NEXT_SOURCE.split(cited))
        return [(key.strip(), comma + page) for key, comma, page in parts]

    def with_figure_numbers(self, blocks: Iterable[Block]) -> Iterator[Block]:
        """Once every passage is written."""

        def numbered(text: str) -> str:
            parts = text.split(_FIGURE_MARK)
            return "".join(self._numbers.get(part, part) if index % 2 else part for index, part in enumerate(parts))

        def runs(inline: Inline) -> Inline:
            return tuple(numbered(run) if isinstance(run, str) else run for run in inline)

        for block in blocks:
            match block if self._cited else None:
                case Paragraph() as paragraph:
                    yield replace(paragraph, runs=runs(paragraph.runs))
                case Items() as items:
                    yield replace(items, items=tuple(map(runs, items.items)))
                case Figure() as figure:
                    yield replace(figure, caption=numbered(figure.caption))
                case _:
                    yield block


def _one_line(text: str) -> str:
    """No-break spaces are kept."""
    return re.sub(r"[ \n]+", " ", _UNPRINTABLE.sub(" ", text)).strip()


def _entries(paragraph: str) -> list[str]:
    """Its lines run on, as text pasted from a PDF must, except where one opens with a list's mark."""
    entries: list[list[str]] = []
    for line in filter(None, map(_one_line, paragraph.split("\n"))):
        if not entries or _DASHED.match(line) or _COUNTED.match(line):
            entries.append([])
        entries[-1].append(line)
    return [" ".join(lines) for lines in entries]
