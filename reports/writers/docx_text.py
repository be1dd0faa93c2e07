"""Paragraphs, runs and fields in WordprocessingML. Users' text enters the XML only through `escaped`."""

import re
from collections.abc import Mapping
from html import escape

from reports.writers.docx_pages import Piece, Slice, line_count
from reports.writers.docx_styles import SINGLE, Look, twips
from reports.writers.office import storable

_BREAKS = {"\n": "<w:br/>", "\t": "<w:tab/>"}
_BREAK = re.compile("([\n\t])")
_PENDING = re.compile("\0(\\w+)\0")


def escaped(text: str) -> str:
    return escape(storable(text))


def run(text: str, style: str = "") -> str:
    parts = filter(None, _BREAK.split(escaped(text)))
    content = "".join(_BREAKS.get(part) or f'<w:t xml:space="preserve">{part}</w:t>' for part in parts)
    look = style and f'<w:rPr><w:rStyle w:val="{style}"/></w:rPr>'
    return content and f"<w:r>{look}{content}</w:r>"


def field_mark(kind: str) -> str:
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


def field_start(code: str) -> str:
    return f'{field_mark("begin")}<w:r><w:instrText xml:space="preserve"> {escaped(code)} </w:instrText></w:r>'


def field(code: str, shown: str) -> str:
    """With the runs that stand for it until Word works it out again."""
    return field_start(code) + field_mark("separate") + shown + field_mark("end")


def pending(name: str) -> str:
    """A run for a number that is known only once the pages are. No escaped text holds its marks."""
    return f"<w:r><w:t>\0{name}\0</w:t></w:r>"


def resolved(xml: str, numbers: Mapping[str, int]) -> str:
    return _PENDING.sub(lambda found: str(numbers[found[1]]), xml)


def bookmarked(name: str, runs: str) -> str:
    """The name ends in digits that no other does."""
    number = int(name.lstrip("_TocRef"))
    return f'<w:bookmarkStart w:id="{number}" w:name="{name}"/>{runs}<w:bookmarkEnd w:id="{number}"/>'


def paragraph(
    look: Look,
    width: float,
    text: str,
    runs: str | None = None,
    *,
    keep: bool = False,
    new_page: bool | None = None,
    numbering: str = "",
    before: float = 0,
    hanging: bool = False,
) -> Piece:
    """The text is what is measured, and is what is written unless there are runs. The rest overrides the style."""
    properties = (
        f'<w:pStyle w:val="{look.id}"/>',
        "<w:keepNext/>" * (keep and not look.keep),
        "" if new_page in (None, look.new_page) else f'<w:pageBreakBefore w:val="{new_page:d}"/>',
        numbering,
        f'<w:spacing w:before="{twips(before)}"/>' if before > look.before else "",
        f'<w:ind w:left="{twips(look.left)}" w:hanging="{twips(look.left)}"/>' if hanging else "",
    )
    xml = f"<w:p><w:pPr>{''.join(properties)}</w:pPr>{run(text) if runs is None else runs}</w:p>"
    shown, first = text.upper() if look.capitals else text, -look.left if hanging else look.first
    count = line_count(shown, look.size, "serif-bold" if look.bold else "serif", width - look.left, first)
    height = look.size * SINGLE
    # No line is left alone at the foot or the head of a page.
    slices = [
        Slice(max(height, look.least_line), height * (look.spacing - 1), keep=look.keep or line in (0, count - 2))
        for line in range(count)
    ]
    slices[0].before, slices[0].new_page = max(before, look.before), look.new_page if new_page is None else new_page
    slices[-1].after, slices[-1].keep = look.after, keep or look.keep
    return Piece(xml, slices)
