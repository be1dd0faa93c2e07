"""The station's display, with what the interlocking obeys and the drills that are offered."""

from collections.abc import Iterator

from exercises import forms
from exercises.own_table import OwnTable
from interlocking.box.table import Table
from interlocking.simulator.drills import TITLES
from interlocking.simulator.layout import layout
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
    return layout(own.installation, table, language) | {"own_tables": list(own.started)}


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
