"""The note as content, already in its language and numbered. All text is plain, never markup."""

from dataclasses import dataclass

from railbase.text import Language
from reports.sheet.model import Sheet
from reports.tables.model import Table


@dataclass(frozen=True, slots=True)
class Symbol:
    """A quantity's letter, set in italics, with its upright indices."""

    letter: str
    sub: str = ""
    sup: str = ""


@dataclass(frozen=True, slots=True)
class Fraction:
    top: "Math"
    bottom: "Math"


Math = tuple[str | Symbol | Fraction, ...]  # strings are upright: numbers, signs with their spaces, units
Inline = tuple[str | Symbol, ...]


@dataclass(frozen=True, slots=True)
class Heading:
    level: int  # 1 starts a page; 1 and 2 are listed in the contents
    number: str  # "1.2", or "" for the introduction and its like
    title: str


@dataclass(frozen=True, slots=True)
class Paragraph:
    runs: Inline


@dataclass(frozen=True, slots=True)
class Items:
    items: tuple[Inline, ...]
    numbered: bool = False


@dataclass(frozen=True, slots=True)
class Formula:
    math: Math
    number: str = ""  # "2.1"; one with the numbers put in has none
    where: tuple[Inline, ...] = ()  # the lines that explain its symbols, "where" included


@dataclass(frozen=True, slots=True)
class NumberedTable:
    table: Table
    caption: str  # "Table 1.2 — Title"; empty in a form
    continued: str  # stands over each later part


@dataclass(frozen=True, slots=True)
class Field:
    """A line of a form. With no value it is left to be filled in with a pen."""

    label: str
    value: str


@dataclass(frozen=True, slots=True)
class Form:
    fields: tuple[Field, ...]


@dataclass(frozen=True, slots=True)
class Contents:
    """Where the list of headings goes."""

    title: str


@dataclass(frozen=True, slots=True)
class Appendix:
    """A drawing, which keeps its own paper size and frame."""

    label: str  # "Appendix A"
    title: str
    sheets: tuple[Sheet, ...]


Block = Heading | Paragraph | Items | Formula | NumberedTable | Form | Contents | Appendix


@dataclass(frozen=True, slots=True)
class TitlePage:
    institution: tuple[Field, ...]
    kind: str  # "Course project"
    subtitle: str
    topic: str
    details: tuple[Field, ...]
    author: tuple[Field, ...]
    supervisors: tuple[Field, ...]
    notices: tuple[str, ...]
    place_and_year: Field


@dataclass(frozen=True, slots=True)
class Note:
    language: Language
    author: str
    title_page: TitlePage
    blocks: tuple[Block, ...]
