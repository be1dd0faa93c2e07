"""The parts of the duty officer's display that a run does not change."""

from collections.abc import Iterator

from exercises import forms
from exercises.own_table import OwnTable
from interlocking.box.table import Table
from interlocking.railway.trackwork import Stretch
from interlocking.simulator import faults
from interlocking.simulator.drills import TITLES
from railbase.files import Document
from railbase.text import Language, Text, Wording
from strilka.help_policy import HelpPolicy, Hint

_ = Wording("strilka.simulator")


def panel_reply(own: OwnTable, table: Table, policy: HelpPolicy, language: Language) -> Document:
    derives = policy.automatic("tables")
    return layout_reply(own, table, language) | {
        "sources": [text.render(language) for text in (_sources(own) if derives else _own_sources(policy))],
        "drills": [{"kind": kind, "title": title.render(language)} for kind, title in TITLES.items() if derives],
    }


def layout_reply(own: OwnTable, table: Table, language: Language) -> Document:
    installation = own.installation
    plan, track, wiring = installation.plan, installation.track, installation.wiring
    starts = {(wiring.routes[n].signal, wiring.routes[n].kind == "shunt") for n in table if n > 0}
    return {
        "stretches": [_stretch(stretch) for stretch in track.stretches],
        "switches": [
            {
                "name": points.name,
                "unit": points.unit,
                "at": points.at,
                "facing": points.facing,
                "legs": {sign: leg.index for sign, leg in points.legs.items()},
            }
            for points in track.switches
        ],
        "signals": [
            {
                "id": identity,
                "name": signal.name,
                "at": signal.at,
                "way": signal.way,
                "side": signal.side,
                "stop": wiring.signals[identity].stop,
                "train": signal.kind != "shunt",
                "shunting": (identity, True) in starts or signal.kind == "shunt",
                "calling_on": wiring.signals[identity].calling_on,
                "lamps": faults.lamps_of(installation, identity),
                "approach": track.before[identity][0].index,
            }
            for identity, signal in installation.signals.items()
        ],
        "lines": [
            {"id": line.id, "name": line.name, "inward": line.inward, "near": line.near.index, "far": line.far.index}
            for line in track.lines.values()
        ],
        "groups": [{"name": group.name, "units": group.switches} for group in installation.groups.values()],
        "routes": [
            {"id": number, "name": wiring.routes[number].name.render(language), "signal": wiring.routes[number].signal}
            for number in table
            if number > 0
        ],
        "detection": plan.station.detection,
        "own_tables": list(own.started),
    }


def _stretch(stretch: Stretch) -> Document:
    return {
        "points": [[round(x, 3), round(y, 3)] for x, y in stretch.points],
        "section": stretch.section,
        "kind": stretch.kind,
        "line": stretch.line.id if stretch.line else None,
    }


def _sources(own: OwnTable) -> Iterator[Text]:
    """Which parts of the table are the student's, and which are derived."""
    if not own.started:
        yield _("The interlocking obeys the tables derived from your plan.")
        return
    installation = own.installation
    titles = {key: form.title for key, form in forms.forms(installation.plan, installation.tables).items()}
    yield _("The interlocking obeys your tables, mistakes and all: {tables}.", tables=_quoted(titles, own.started))
    yield _(
        "Derived, as you are not asked for them: the sections, the aspects, the conflicts of shunting and variant "
        "routes, and their switches other than the deciding ones. A through run is set as its routes."
    )
    if rest := own.derived:
        yield _("Derived, as you have not started them: {tables}.", tables=_quoted(titles, rest))


def _own_sources(policy: HelpPolicy) -> Iterator[Text]:
    yield _("The interlocking obeys only your own tables, mistakes and all. A route needs a row that names it rightly.")
    if policy.shown("tables") < Hint.ANSWER:
        yield _("Your course withholds the aspects, so a train signal is shown only as open or at stop.")


def _quoted(titles: dict[str, Text], keys: tuple[str, ...]) -> list[Text]:
    return [_("“{title}”", title=titles[key]) for key in keys]
