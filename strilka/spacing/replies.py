"""The block signals, as their step shows them."""

from blocksignals.model import METHOD_NAMES, Spacing
from blocksignals.output import spacing_document
from railbase.files import Document
from railbase.text import Language, say
from reports.line_sheet.sheets import line_sheets
from reports.sheet.frame import TitleBlock
from reports.writers.svg import svg_element


def line_reply(spacing: Spacing, language: Language) -> Document:
    return {
        **spacing_document(spacing, language),
        "method_name": say(spacing.method and METHOD_NAMES[spacing.method], language),
        "assigned_headway": spacing.traffic.headway,
        "headway": spacing.headway,
        "train_length": spacing.traffic.train_length,
        "tracks": spacing.traffic.tracks,
        "pairs": spacing.pairs,
        "sheets": [svg_element(sheet) for sheet in line_sheets(spacing, TitleBlock(), language)],
    }
