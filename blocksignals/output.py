"""A spacing as the JSON that ``strilka blocks`` prints."""

from blocksignals.course import caveat
from blocksignals.model import Signal, Spacing, WaySpacing
from railbase.files import Document
from railbase.text import Language

_DECIMALS = 3


def spacing_document(spacing: Spacing, language: Language) -> Document:
    warning = caveat(spacing.line)
    return {
        "line": spacing.line.title,
        "method": spacing.method,
        **{way.way: _way(way, language) for way in spacing.ways},
        "aspects": spacing.traffic.aspects,
        "blocks_apart": spacing.traffic.apart,
        "sites": spacing.sites,
        "caveat": warning.render(language) if warning else None,
        "findings": [finding.as_json(language) for finding in spacing.findings],
    }


def _way(way: WaySpacing, language: Language) -> Document:
    return {
        "signals": [_signal(signal) for signal in way.signals],
        "headway": round(way.headway, _DECIMALS),
        "blocks": [block.length for block in way.blocks],
        "drawn": list(way.drawn),
        "series": [{"series": p.series, "at": p.at, "minute": round(p.minute, _DECIMALS)} for p in way.series],
        "moves": [
            {"rule": move.rule, "from": move.before, "to": move.after, "reason": move.reason.render(language)}
            for move in way.moves
        ],
    }


def _signal(signal: Signal) -> Document:
    headway = None if signal.headway is None else round(signal.headway, _DECIMALS)
    return {
        "name": signal.name,
        "at": signal.at,
        "headway": headway,
        "pair": signal.paired_with,
        "t_sign": signal.t_sign,
    }
