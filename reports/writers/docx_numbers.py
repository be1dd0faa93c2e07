"""The numbers of tables, figures and formulas as Word's fields, so that they and their citations follow an edit."""

import re
from collections.abc import Iterable

from reports.note.model import Block, Figure, Formula, NumberedTable
from reports.writers.docx_text import bookmarked, field, run

_NUMBER = r"(?:\d+|[^\W\d])\.\d+"
_CAPTION = re.compile(rf"(\w+)\s({_NUMBER})\b")
_CITATION = re.compile(
    rf"\b(табл|рис|формул|table|fig|formula)\w*\.?\s\(?{_NUMBER}\)?(?:(?:,\s|\s?–\s?|\s\w{{1,3}}\s)\(?{_NUMBER}\)?)*",
    re.IGNORECASE,
)
_FORMULA = {"uk": "Формула", "en": "Formula"}
_FIRST_BOOKMARK = 200_000_000


class Numbers:
    def __init__(self, blocks: Iterable[Block], language: str) -> None:
        self._formula = _FORMULA[language]
        self._bookmarks: dict[tuple[str, str], str] = {}
        for index, block in enumerate(blocks, _FIRST_BOOKMARK):
            if isinstance(block, Formula) and block.number:
                self._bookmarks[_kind(self._formula), block.number] = f"_Ref{index}"
            elif isinstance(block, NumberedTable | Figure) and (found := _CAPTION.match(block.caption)):
                self._bookmarks[_kind(found[1]), found[2]] = f"_Ref{index}"

    def caption(self, text: str) -> str:
        if not (found := _CAPTION.match(text)):
            return run(text)
        return run(text[: found.start(2)]) + self._counted(found[1], found[2]) + run(text[found.end() :])

    def formula(self, number: str) -> str:
        return run("\t(") + self._counted(self._formula, number) + run(")")

    def _counted(self, word: str, number: str) -> str:
        chapter, dot, count = number.rpartition(".")
        restart = r" \r 1" * (count == "1")  # LibreOffice ignores the switch that restarts at each chapter
        counter = field(rf"SEQ {word} \* ARABIC{restart}", run(count))
        return bookmarked(self._bookmarks[_kind(word), number], run(chapter + dot) + counter)

    def citing(self, text: str) -> str:
        """The text's runs, with a cross-reference for each number that follows “table”, “figure” or “formula”."""
        runs, done = [], 0
        for citation in _CITATION.finditer(text):
            for number in re.compile(_NUMBER).finditer(text, citation.start(), citation.end()):
                if name := self._bookmarks.get((_kind(citation[1]), number[0])):
                    runs += [run(text[done : number.start()]), field(rf"REF {name} \h", run(number[0]))]
                    done = number.end()
        return "".join(runs) + run(text[done:])


def _kind(word: str) -> str:
    """The same for every form of the word."""
    return word[:3].casefold()
