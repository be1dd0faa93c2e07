"""Formulas in OMML, which Word's equation editor opens."""

import re

from reports.fonts import text_width
from reports.note.model import Formula, Fraction, Math, Symbol
from reports.writers.docx_numbers import Numbers
from reports.writers.docx_pages import Piece
from reports.writers.docx_styles import FONT, Styles
from reports.writers.docx_text import escaped, paragraph, run

_BEFORE_SIGN = re.compile(r"(?= [=≈+−·≤≥<>] )")
_NO_WIDTH = "\u200b"
_INDEX = 0.73  # of the text's size
_WIDER = 1.08  # Cambria Math, than Times


def formula_lines(formula: Formula, styles: Styles, numbers: Numbers) -> list[Piece]:
    """Each is centred by a tab, and the last has the number at another."""
    size, pieces = styles.formula.size, []
    room = styles.width - 2 * text_width(formula.number and f" ({formula.number})", size, "serif")
    lines = _broken(formula.math, room / size / _WIDER)
    for line in lines:
        last = line is lines[-1]
        look = styles.fraction if any(isinstance(term, Fraction) for term in line) else styles.formula
        runs = run("\t") + equation(line) + (numbers.formula(formula.number) if last and formula.number else "")
        pieces.append(paragraph(look, styles.width, "", runs, keep=not last or bool(formula.where)))
    return pieces


def symbol_runs(symbol: Symbol) -> str:
    """In a sentence. Plain runs cannot set one index over another."""
    if symbol.sub and symbol.sup:
        return equation((symbol,))
    return run(symbol.letter, "Quantity") + run(symbol.sub, "Subscript") + run(symbol.sup, "Superscript")


def equation(math: Math) -> str:
    return f"<m:oMath>{_terms(math)}</m:oMath>"


def _terms(math: Math) -> str:
    return "".join(map(_term, math))


def _term(term: str | Symbol | Fraction) -> str:
    if isinstance(term, str):
        return _upright(term)
    if isinstance(term, Fraction):
        return f"<m:f><m:num>{_full_size(term.top)}</m:num><m:den>{_full_size(term.bottom)}</m:den></m:f>"
    letter = _run(term.letter, "", "Cambria Math")
    indices = {tag: text for tag, text in (("sub", term.sub), ("sup", term.sup)) if text}
    if not indices:
        return letter
    kind = "m:s" + "".join(map(str.title, indices))
    scripts = "".join(f"<m:{tag}>{_upright(text)}</m:{tag}>" for tag, text in indices.items())
    return f"<{kind}><m:e>{letter}</m:e>{scripts}</{kind}>"


def _full_size(math: Math) -> str:
    """Word shrinks the fractions of an equation that shares its line with a number, unless told this."""
    # LibreOffice sets to the left what opens with ordinary text.
    opening = _run(_NO_WIDTH, "", "Cambria Math") if math and isinstance(math[0], str) else ""
    return f'<m:box><m:e><m:argPr><m:argSz m:val="1"/></m:argPr>{opening}{_terms(math)}</m:e></m:box>'


def _upright(text: str) -> str:
    """As ordinary text, or a decimal comma would get a space after it and a unit would lean."""
    return text and _run(text, "<m:rPr><m:nor/></m:rPr>", FONT)


def _run(text: str, properties: str, font: str) -> str:
    fonts = f'<w:rPr><w:rFonts w:ascii="{font}" w:hAnsi="{font}"/></w:rPr>'
    return f'<m:r>{properties}{fonts}<m:t xml:space="preserve">{escaped(text)}</m:t></m:r>'


def _broken(math: Math, room: float) -> list[Math]:
    """A long formula breaks at a sign, which is repeated. The room is in ems."""
    parts = [part for term in math for part in (_BEFORE_SIGN.split(term) if isinstance(term, str) else [term]) if part]
    signs = [index for index, part in enumerate(parts) if index and isinstance(part, str) and _BEFORE_SIGN.match(part)]
    lines, start = [], 0
    for sign, following in zip(signs, (*signs[1:], len(parts)), strict=False):
        if _width((*parts[start:following], " =")) > room:
            lines.append((*parts[start:sign], str(parts[sign])[:2]))
            start = sign
    return [*lines, tuple(parts[start:])]


def _width(math: Math) -> float:
    def one(term: str | Symbol | Fraction) -> float:
        if isinstance(term, str):
            return text_width(term, 1, "serif")
        if isinstance(term, Fraction):
            return max(_width(term.top), _width(term.bottom)) + 0.3
        return one(term.letter) + _INDEX * max(one(term.sub), one(term.sup))

    return sum(map(one, math))
