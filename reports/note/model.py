"""The note as content, already in its language and numbered. All text is plain, never markup."""

from dataclasses import dataclass, field
from typing import Literal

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
Inline = tuple[str | Symbol, ...]  # citations are in the strings already, as "[2]"; so are figures' numbers


@dataclass(frozen=True, slots=True)
class Heading:
    level: int  # 1 starts a page; 1 and 2 are listed in the contents
    number: str  # "1.2", or "" for the introduction and its like
    title: str
    label: str = ""  # "Appendix B", on a line over the title of an appendix of text; such a title is not in capitals
    listed: bool = True  # the abstract is not in the contents


@dataclass(frozen=True, slots=True)
class Paragraph:
    runs: Inline
    align: Literal["justify", "left", "centre"] = "justify"  # only a justified one has its first line indented


@dataclass(frozen=True, slots=True)
class Extent:
    """The abstract's paragraph of counts. Only a writer knows how many pages there are, and puts that between."""

    before: str
    after: str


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
class Picture:
    """A PNG or a JPEG that is known to decode, the right way up and of a size fit to print."""

    content: bytes
    media_type: Literal["image/png", "image/jpeg"]


@dataclass(frozen=True, slots=True)
class Figure:
    """Centred, over its legend and its caption. Its size fits the text area of the note's style."""

    image: Sheet | Picture  # a sheet here has no frame, and is scaled to the width
    width: float  # as printed, in millimetres
    height: float
    caption: str  # "Figure 1.2 — Title"
    legend: str = ""  # explains its signs, in smaller type


@dataclass(frozen=True, slots=True)
class Field:
    """A line of a form. With no value it is left to be filled in with a pen."""

    label: str
    value: str


@dataclass(frozen=True, slots=True)
class Form:
    fields: tuple[Field, ...]


@dataclass(frozen=True, slots=True)
class Letterhead:
    """Starts the assignment's page. The heading that follows it stays on that page."""

    institution: tuple[Field, ...]  # centred, as on the title page
    approval: tuple[Field, ...]  # lines of a form, in the right half


@dataclass(frozen=True, slots=True)
class Contents:
    """Where the list of headings goes."""

    title: str


@dataclass(frozen=True, slots=True)
class Appendix:
    """A drawing, which keeps its own paper size and frame. Appendices of text may stand before and after it."""

    label: str  # "Appendix A"
    title: str
    sheets: tuple[Sheet, ...]


Block = (
    Heading | Paragraph | Extent | Items | Formula | NumberedTable | Figure | Form | Letterhead | Contents | Appendix
)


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
class PageStyle:
    """On A4. The names are the keys of a project's ``note.style``."""

    font_pt: float = 14
    line_spacing: float = 1.5
    margin_left_mm: float = 25
    margin_right_mm: float = 15
    margin_top_mm: float = 20
    margin_bottom_mm: float = 20
    indent_mm: float = 12.5
    table_pt: float = 10

    @property
    def text_width_mm(self) -> float:
        return 210 - self.margin_left_mm - self.margin_right_mm

    @property
    def text_height_mm(self) -> float:
        return 297 - self.margin_top_mm - self.margin_bottom_mm


@dataclass(frozen=True, slots=True)
class Note:
    language: Language
    author: str
    title_page: TitlePage
    blocks: tuple[Block, ...]
    style: PageStyle = field(default_factory=PageStyle)
