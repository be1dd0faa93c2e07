"""Binds signatures into one bookmarked PDF, writing as it reads.

pypdf and PDFium both hold a whole document until it is saved. Here only each object's offset stays in memory.
"""

import json
from array import array
from collections.abc import Sequence
from typing import BinaryIO, NamedTuple

PAGE_TREE = -1  # in a signature, a reference to the node that its pages hang from

_CATALOGUE, _PAGES, _OUTLINE, _INFO = 1, 2, 3, 4


class Bookmark(NamedTuple):
    level: int  # from 0
    title: str
    page: int  # from 0
    top: float | None = None


class Contents(NamedTuple):
    pages: int  # the first objects
    objects: Sequence[Sequence[int]]  # for each: a count of bytes, a reference, a count of bytes, and so on
    bookmarks: Sequence[Bookmark]


class _Branch(NamedTuple):
    """A bookmark whose children are written, and which waits to learn its neighbours."""

    number: int
    entries: str


class Book:
    def __init__(self, file: BinaryIO, title: str) -> None:
        self._file, self._title = file, title
        self._offsets = array("Q", [0] * (_INFO + 1))
        self._trees: list[int] = []
        self._students: list[_Branch] = []
        self._pages = 0
        file.write(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")

    def add(self, title: str, signature: BinaryIO) -> None:
        pages, objects, bookmarks = Contents(*json.loads(signature.readline()))
        tree = self._reserve(1 + len(objects))
        first = tree - PAGE_TREE
        for number, cuts in enumerate(objects, first):
            self._begin(number)
            for length, reference in zip(cuts[:-1:2], cuts[1::2], strict=True):
                self._file.write(b"%b%d 0 R" % (signature.read(length), first + reference))
            self._file.write(signature.read(cuts[-1]))
            self._file.write(b"\nendobj\n")
        self._put(tree, f"/Type/Pages/Parent {_PAGES} 0 R/Count {pages}/Kids[{_listed(range(first, first + pages))}]")
        self._trees.append(tree)
        self._pages += pages
        marks = [Bookmark(-1, title, 0), *(Bookmark(*each) for each in bookmarks)]
        self._students.append(self._branch(marks[::-1], first))

    def close(self) -> None:
        self._put(_PAGES, f"/Type/Pages/Count {self._pages}/Kids[{_listed(self._trees)}]")
        self._put(_OUTLINE, f"/Type/Outlines{self._hang(_OUTLINE, self._students)}/Count {len(self._students)}")
        self._put(_CATALOGUE, f"/Type/Catalog/Pages {_PAGES} 0 R/Outlines {_OUTLINE} 0 R/PageMode/UseOutlines")
        self._put(_INFO, f"/Title{_text(self._title)}/Creator(Strilka)")
        table, size = self._file.tell(), len(self._offsets)
        self._file.write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        self._file.writelines(b"%010d 00000 n \n" % offset for offset in self._offsets[1:])
        trailer = f"trailer\n<</Size {size}/Root {_CATALOGUE} 0 R/Info {_INFO} 0 R>>\nstartxref\n{table}\n%%EOF\n"
        self._file.write(trailer.encode())

    def _branch(self, marks: list[Bookmark], first_page: int) -> _Branch:
        """Takes the last of ``marks``, and those under it."""
        mark, number, children = marks.pop(), self._reserve(1), []
        while marks and marks[-1].level > mark.level:
            children.append(self._branch(marks, first_page))
        view = "/Fit" if mark.top is None else f"/XYZ null {mark.top:.1f} null"
        entries = f"/Title{_text(mark.title)}/Dest[{first_page + mark.page} 0 R{view}]"
        if children:  # a negative count folds it, so that the list opens as the students' names
            entries += f"{self._hang(number, children)}/Count -{len(children)}"
        return _Branch(number, entries)

    def _hang(self, parent: int, children: Sequence[_Branch]) -> str:
        """Writes them, and gives the entries by which the parent finds them."""
        for place, child in enumerate(children):
            before = f"/Prev {children[place - 1].number} 0 R" if place else ""
            after = f"/Next {children[place + 1].number} 0 R" if place + 1 < len(children) else ""
            self._put(child.number, f"{child.entries}/Parent {parent} 0 R{before}{after}")
        return f"/First {children[0].number} 0 R/Last {children[-1].number} 0 R" if children else ""

    def _reserve(self, count: int) -> int:
        self._offsets.extend([0] * count)
        return len(self._offsets) - count

    def _begin(self, number: int) -> None:
        self._offsets[number] = self._file.tell()
        self._file.write(b"%d 0 obj\n" % number)

    def _put(self, number: int, entries: str) -> None:
        self._begin(number)
        self._file.write(f"<<{entries}>>\nendobj\n".encode())


def _listed(numbers: Sequence[int]) -> str:
    return " ".join(f"{number} 0 R" for number in numbers)


def _text(words: str) -> str:
    return f"<feff{words.encode('utf-16-be', 'replace').hex()}>"
