"""Rule B7: obstacles, curves, sighting and climbs."""

from collections.abc import Iterator

from blocksignals.chainage import chainage
from blocksignals.line import WAYS
from blocksignals.model import WaySpacing
from blocksignals.placing.scope import Scope
from blocksignals.rules.finding import finding
from blocksignals.siting import Siting
from railbase.findings import Finding
from railbase.text import Wording

_ = Wording("blocksignals")


def sites(way: WaySpacing, siting: Siting, scope: Scope) -> Iterator[Finding]:
    chain = scope.chains[WAYS.index(way.way)]
    for signal in way.signals:
        place, where = signal.at * chain.run.sign, _("signal {name}, at {at}", name=signal.name, at=chainage(signal.at))
        if objection := siting.obstructed(place) or siting.unseen(place):
            text = _("{signal}: {reason}.", signal=where, reason=objection.reason)
            holding = [each for each in siting.barred if each.first <= place <= each.last]
            if holding and not any(each in chain.barred for each in holding):
                text = _("{text} No layout was found that avoids this as well and keeps the other rules.", text=text)
            yield finding("B7", objection.key, "advice", way, text, signal)
        steep, distant = siting.too_steep(place), signal is way.signals[-1]
        if signal.t_sign and distant:
            text = _("{signal} is the distant signal, which may not bear the «Т» sign.", signal=where)
            yield finding("B7", "distant-sign", "advice", way, text, signal)
        elif signal.t_sign and not steep:
            text = _("{signal} bears the «Т» sign, though a train held at it can start again.", signal=where)
            yield finding("B7", "needless-sign", "advice", way, text, signal)
        elif steep and not signal.t_sign:
            remedy = _("Move it if you can.") if distant else _("Move it, or give it the «Т» sign.")
            text = _("{signal}: {reason}. {remedy}", signal=where, reason=steep.reason, remedy=remedy)
            yield finding("B7", steep.key, "advice", way, text, signal)
