"""A finding about one direction's signals."""

from blocksignals.line import WAY_TITLES
from blocksignals.model import Signal, WaySpacing
from railbase.findings import Finding, Severity
from railbase.text import Text, Wording

_ = Wording("blocksignals")


def finding(rule: str, key: str, severity: Severity, way: WaySpacing, text: Text, *signals: Signal) -> Finding:
    sentence = _("{way}: {text}", way=WAY_TITLES[way.way], text=text)
    return Finding(rule, key, severity, sentence, signals[0].at if signals else None, tuple(s.id for s in signals))
