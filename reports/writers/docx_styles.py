"""The named styles of the DOCX. Each is data, which gives both its XML and the room that a paragraph takes."""

from dataclasses import dataclass, replace
from typing import Literal

from railbase.text import Language
from reports.note.model import PageStyle
from reports.tables.model import Align

POINTS_A_MM = 72 / 25.4
SINGLE = 1.149  # ems: a line of Times New Roman at single spacing
FONT = "Times New Roman"
RULE = 0.5  # points: a table's lines
CELL_PADDING = 1.2  # points over and under a cell's text
HEADINGS_LIST, DASHED_LIST, NUMBERED_LIST = 1, 2, 3

_ALIGNMENTS = {"justify": "both", "centre": "center", "left": "left", "right": "right"}
_WHERE = {"uk": 1.2, "en": 2.69}  # ems: the word that opens a formula's symbols, with its space
_SIGNATURES_FROM = 0.42  # of the width


def twips(points: float) -> int:
    return round(points * 20)


def tab(kind: str, at: float, leader: str = "none") -> str:
    return f'<w:tab w:val="{kind}" w:leader="{leader}" w:pos="{twips(at)}"/>'


def listed(number: int, level: int = 0) -> str:
    """List 0 is none."""
    return f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{number}"/></w:numPr>'


@dataclass(frozen=True, slots=True)
class Look:
    """A paragraph style. Lengths are in points."""

    name: str
    size: float
    spacing: float = 1  # in lines
    align: Align | Literal["justify"] = "left"
    first: float = 0  # from the left indent
    left: float = 0
    before: float = 0
    after: float = 0
    least_line: float = 0  # takes the place of the spacing
    bold: bool = False
    capitals: bool = False
    keep: bool = False  # whole, and with the next
    new_page: bool = False
    outline: int | None = None
    numbering: str = ""
    tabs: str = ""
    parent: str = "Normal"

    @property
    def id(self) -> str:
        return self.name.title().replace("Toc", "TOC").replace(" ", "").replace(".", "")


class Styles:
    """Word knows the names in lower case and the likes of “List Bullet”, and shows them in its user's language."""

    def __init__(self, page: PageStyle, language: Language) -> None:
        size, indent = round(page.font_pt * 2) / 2, page.indent_mm * POINTS_A_MM
        self.page, self.width = page, page.text_width_mm * POINTS_A_MM
        self._used: dict[str, Look] = {}
        add, width, line = self._add, self.width, size * SINGLE * page.line_spacing
        text = self.normal = add(Look("Normal", size, page.line_spacing, "justify", indent))
        flush = self.flush = add(text, "Text Left", align="left", first=0)
        self.centred = add(flush, "Text Centred", align="centre")
        title = replace(text, align="centre", first=0, after=size, bold=True, capitals=True, keep=True, new_page=True)
        lower = replace(text, align="left", before=size, after=size / 2, bold=True, keep=True)
        self.headings = [
            add(look, f"heading {level + 1}", outline=level, numbering=listed(HEADINGS_LIST, level))
            for level, look in enumerate((title, lower, replace(lower, before=size / 2, after=size / 4)))
        ]
        self.unlisted_heading, self.contents_heading = add(title, "Unlisted Heading"), add(title, "TOC Heading")
        self.appendix_heading = add(title, "Appendix Heading", capitals=False, outline=0)
        entry = replace(flush, tabs=tab("right", width, "dot"))
        self.entries = [add(entry, "toc 1"), add(entry, "toc 2", left=indent / 2)]
        self.dashed = add(text, "List Bullet", numbering=listed(DASHED_LIST))
        self.numbered = add(text, "List Number", numbering=listed(NUMBERED_LIST))
        self.caption = add(text, "caption", spacing=1, align="left", before=size / 2, after=size / 4, keep=True)
        self.table_note = add(text, "Table Note", size=round(page.table_pt * 2) / 2, spacing=1, align="left", before=4)
        self.figure = add(flush, "Figure", spacing=1, align="centre", before=size / 2, after=size / 4, keep=True)
        self.legend = add(self.figure, "Figure Legend", size=min(size, 12), before=0)
        self.figure_caption = add(self.figure, "Figure Caption", before=0, after=size, keep=False, parent="Caption")
        # A least height, rather than the formula's own, makes its line the same in every program.
        stops = tab("center", width / 2) + tab("right", width)
        self.formula = add(flush, "Formula", spacing=1, least_line=1.5 * size, after=size / 2, tabs=stops)
        self.fraction = add(self.formula, "Formula Tall", least_line=2.8 * size, parent="Formula")
        self.meaning = add(flush, "Formula Symbols", align="justify", left=_WHERE[language] * size)
        self.form = add(flush, "Form Line", tabs=tab("right", width, "underscore"))
        self.title_text = add(flush, "Title Page", spacing=1.1, align="centre")
        self.title = add(self.title_text, "Title", size=round(size * 1.45), after=size / 2, bold=True, capitals=True)
        self.topic = add(self.title_text, "Subtitle", bold=True)
        self.notice = add(self.title_text, "Title Page Notice", size=round(size * 0.75))
        blank = tab("left", width * 0.2) + tab("left", width * 0.8, "underscore")
        self.blank = add(self.title_text, "Title Page Blank", align="left", tabs=blank)
        self.detail = add(self.form, "Title Page Detail", spacing=1.1, after=size / 4)
        self.signature = add(self.detail, "Signature", left=width * _SIGNATURES_FROM)
        self.header = add(flush, "header", size=12, spacing=1, align="right")
        self.anchor = add(flush, "Anchor", size=1, spacing=1)  # ends a section after a table
        self.sheet = add(self.header, "Sheet", size=10)  # holds a sheet, and its page's number
        self.after_table = line / 2

    def _add(self, look: Look, name: str = "", **changes: object) -> Look:
        look = replace(look, name=name or look.name, **changes)  # type: ignore[arg-type]
        return self._used.setdefault(look.name, look)

    def cell(self, size: float, align: Align, *, head: bool = False) -> Look:
        """All of one size go back to one style, and all sizes to “Table Text”."""
        root = self._add(Look("Table Text", 10, align="centre", before=CELL_PADDING, after=CELL_PADDING))
        sized = root if size == root.size else self._add(root, f"Table Text {size:g}", size=size, parent=root.id)
        if head:
            return self._add(sized, sized.name.replace("Text", "Head"), keep=True, parent=sized.id)
        if align == "centre":
            return sized
        return self._add(sized, f"{sized.name} {align.title()}", align=align, parent=sized.id)

    def xml(self, language: str) -> str:
        fonts = " ".join(f'w:{script}="{FONT}"' for script in ("ascii", "hAnsi", "eastAsia", "cs"))
        sides = ("top", "left", "bottom", "right", "insideH", "insideV")
        rules = "".join(f'<w:{side} w:val="single" w:sz="{RULE * 8:g}" w:space="0" w:color="auto"/>' for side in sides)
        characters = {
            "Quantity": "<w:i/>",
            "Subscript": '<w:vertAlign w:val="subscript"/>',
            "Superscript": '<w:vertAlign w:val="superscript"/>',
        }
        by_id = {look.id: look for look in self._used.values()}
        return (
            f'<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts {fonts}/><w:lang w:val="{language}"/></w:rPr>'
            "</w:rPrDefault><w:pPrDefault><w:pPr><w:widowControl/></w:pPr></w:pPrDefault></w:docDefaults>"
            + "".join(_style(look, by_id[look.parent]) for look in self._used.values())
            + "".join(
                f'<w:style w:type="character" w:customStyle="1" w:styleId="{name}"><w:name w:val="{name}"/>'
                f"<w:qFormat/><w:rPr>{type_}</w:rPr></w:style>"
                for name, type_ in characters.items()
            )
            + '<w:style w:type="table" w:styleId="TableGrid"><w:name w:val="Table Grid"/>'
            f'<w:tblPr><w:tblBorders>{rules}</w:tblBorders></w:tblPr><w:tcPr><w:vAlign w:val="center"/></w:tcPr>'
            "</w:style>"
        )

    def numbering_xml(self, numbered_lists: int) -> str:
        """Each numbered list starts again from 1."""

        def level(index: int, look: Look, mark: str, kind: str = "decimal") -> str:
            return (
                f'<w:lvl w:ilvl="{index}"><w:start w:val="1"/><w:numFmt w:val="{kind}"/><w:pStyle w:val="{look.id}"/>'
                f'<w:suff w:val="space"/><w:lvlText w:val="{mark}"/><w:lvlJc w:val="left"/>'
                f"<w:pPr>{_indents(look)}</w:pPr></w:lvl>"
            )

        kinds = {
            HEADINGS_LIST: "".join(map(level, range(3), self.headings, ("%1", "%1.%2", "%1.%2.%3"))),
            DASHED_LIST: level(0, self.dashed, "–", "bullet"),
            NUMBERED_LIST: level(0, self.numbered, "%1"),
        }
        restart = '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="1"/></w:lvlOverride>'
        lists = [(kind, "") for kind in kinds] + [(NUMBERED_LIST, restart)] * numbered_lists
        return "".join(
            f'<w:abstractNum w:abstractNumId="{kind}">{levels}</w:abstractNum>' for kind, levels in kinds.items()
        ) + "".join(
            f'<w:num w:numId="{number}"><w:abstractNumId w:val="{kind}"/>{override}</w:num>'
            for number, (kind, override) in enumerate(lists, 1)
        )


def _indents(look: Look) -> str:
    return f'<w:ind w:left="{twips(look.left)}" w:firstLine="{twips(look.first)}"/>'


def _style(look: Look, parent: Look) -> str:
    """Only what differs from its parent, so that a change to “Normal” reaches the rest."""
    root = look is parent
    paragraph, type_ = (
        "".join(own for own, inherited in zip(parts(look), parts(parent), strict=True) if root or own != inherited)
        for parts in (_paragraph_properties, _type_properties)
    )
    default = ' w:default="1"' * root
    family = "" if root else f'<w:basedOn w:val="{parent.id}"/>'
    if (look.keep and look.bold) or look.least_line:
        family += '<w:next w:val="Normal"/>'
    return (
        f'<w:style w:type="paragraph"{default} w:styleId="{look.id}"><w:name w:val="{look.name}"/>{family}<w:qFormat/>'
        f"<w:pPr>{paragraph}</w:pPr><w:rPr>{type_}</w:rPr></w:style>"
    )


def _paragraph_properties(look: Look) -> tuple[str, ...]:
    """In the order of the schema, which Word insists on."""
    line, rule = (twips(look.least_line), "atLeast") if look.least_line else (round(240 * look.spacing), "auto")
    return (
        f'<w:keepNext w:val="{look.keep:d}"/><w:keepLines w:val="{look.keep:d}"/>',
        "<w:pageBreakBefore/>" * look.new_page,
        look.numbering,
        look.tabs and f"<w:tabs>{look.tabs}</w:tabs>",
        f'<w:spacing w:before="{twips(look.before)}" w:after="{twips(look.after)}" '
        f'w:line="{line}" w:lineRule="{rule}"/>',
        _indents(look),
        f'<w:jc w:val="{_ALIGNMENTS[look.align]}"/>',
        "" if look.outline is None else f'<w:outlineLvl w:val="{look.outline}"/>',
    )


def _type_properties(look: Look) -> tuple[str, ...]:
    size = round(2 * look.size)
    return "<w:b/>" * look.bold, "<w:caps/>" * look.capitals, f'<w:sz w:val="{size}"/><w:szCs w:val="{size}"/>'
