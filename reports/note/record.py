"""The chapter on the project itself: its revision, who did each step, and what the check found."""

from collections import Counter
from collections.abc import Iterator

from designer.plan import Joint, Plan, Signal
from designer.station import Entry
from designer.steps import Step, filling, placing, steps_in
from railbase.text import Text, Wording
from reports.note.composer import Composer, listed
from reports.note.own_work import Matter
from reports.tables.findings import printed_findings
from reports.tables.model import LISTING, PROSE, Table
from reports.tables.terms import Cells

_ = Wording("reports")

_STATION_STEPS: dict[Step, Text] = {
    "entry-signals": _.context("step", "Placing the entry signals"),
    "exit-signals": _.context("step", "Placing the exit and route signals"),
    "shunting-signals": _.context("step", "Placing the required shunting signals"),
    "advised-signals": _.context("step", "Placing the advised shunting signals"),
    "joints": _.context("step", "Dividing the tracks into sections"),
    "switches": _.context("step", "Numbering the switches"),
    "signal-names": _.context("step", "Naming the signals"),
    "track-names": _.context("step", "Naming the tracks"),
    "ordinates": _.context("step", "Computing the ordinates"),
}
_AUTOMATIC = _.context("step done", "automatically")
_BY_HAND = _.context("step done", "by the author")
_BOTH = _.context("step done", "partly by the author, partly automatically")
_PARTLY = _.context("step done", "by the author, only partly")
_NOT_DONE = _.context("step done", "not done")


def record_chapter(note: Composer, matter: Matter) -> None:
    result, make = matter.result, Cells(note.language)
    revision = result.project.revision
    head = make.head(_.context("step", "Step"), _.context("step", "How it was done"))
    rows = tuple(make.row(*step) for step in _steps(matter))
    note.table(
        Table("steps", make.say(_("How the project's steps were done")), (PROSE, LISTING), head, rows),
        _("This note is of revision {revision} of the project.", revision=revision) if revision else None,
        _("Table {number} tells which steps the author did, and which Strilka did.", number=note.next_table),
        _("An automatic step completes whatever the author has placed, and changes none of it."),
    )
    if not matter.findings:
        note.paragraph(tally(matter))
    elif result.project.note.findings:
        table = printed_findings(matter.findings, result.plan, make)
        with note.annexing("findings", _("Findings of the check"), [table], over=25):
            note.table(
                table,
                tally(matter),
                _("An error breaks a rule and must be corrected; a warning or advice is for the author to weigh."),
                _("Table {number} lists them.", number=note.next_table),
            )


def _steps(matter: Matter) -> Iterator[tuple[Text, Text]]:
    result, own = matter.result, matter.own
    project, automatic = result.project, steps_in(result.project.automatic)
    typed, generated = _traces(result.plan)
    for step, title in _STATION_STEPS.items():
        by_hand = step in typed or step not in automatic | generated
        yield title, _done(by_hand, step in automatic | generated) if project.station else _NOT_DONE
    derived = matter.derives_tables and bool(result.tables.routes)
    yield (
        _.context("step", "Drawing up the interlocking tables"),
        _done(bool(own.tables), derived, unfinished=matter.tables_unfinished),
    )
    if spacing := result.spacing:
        placed = [bool(project.blocks.way(way.way).signals) for way in spacing.ways]
        proposed = any(way.signals and not by_hand for way, by_hand in zip(spacing.ways, placed, strict=True))
        yield _.context("step", "Spacing the block signals"), _done(any(placed), proposed or bool(spacing.method))
    if result.line or result.capacity or own.capacity:
        yield (
            _.context("step", "Computing the capacity"),
            _done(bool(own.capacity), matter.computes_capacity, unfinished=matter.capacity_unfinished),
        )


def _traces(plan: Plan) -> tuple[set[Step], set[Step]]:
    """The steps that a person has had a hand in, and those whose generated work stands, even if they are now off."""
    typed: set[Step] = set()
    generated: set[Step] = set()
    placed: list[Signal | Joint] = [*plan.signals, *plan.joints]
    for each in placed:
        (generated if "at" in each.entry.auto else typed).update(placing(plan, each))
    entries: list[Entry] = [each.entry for each in (*placed, *plan.switches, *plan.tracks)]
    for entry in entries:
        generated.update(filling(entry, field) for field in ("name", "ordinate") if field in entry.auto)
        if getattr(entry, "ordinate", None) is not None and "ordinate" not in entry.auto:
            typed.add("ordinates")
    return typed, generated


def _done(by_hand: bool, automatically: bool, *, unfinished: bool = False) -> Text:
    if by_hand:
        return _BOTH if automatically else _PARTLY if unfinished else _BY_HAND
    return _AUTOMATIC if automatically else _NOT_DONE


def tally(matter: Matter) -> Text:
    if not matter.policy.tells_every_finding:  # a count of only some would mislead
        return _("The course withholds some or all of the check's findings, so this note does not count them.")
    counted, own = _counted(matter), matter.own
    if (not own.tables or matter.judges("tables")) and (not own.capacity or matter.judges("capacity")):
        return counted
    return _("{counted} This check does not judge all the tables and calculations done by hand.", counted=counted)


def _counted(matter: Matter) -> Text:
    counts = Counter(finding.severity for finding in matter.result.findings)
    errors = counts["error"] + sum(each.errors for each in matter.shortcomings)
    warnings, advice = counts["warning"], counts["advice"]
    words = (
        (warnings, _("one warning"), _.plural("{n} warning", "{n} warnings", n=warnings)),
        (advice, _("one piece of advice"), _.plural("{n} piece of advice", "{n} pieces of advice", n=advice)),
    )
    lesser = listed([one if count == 1 else many for count, one, many in words if count])
    if not errors:
        if lesser:
            return _("The check against the design rules found no errors, and gave {found}.", found=lesser)
        return _("The check against the design rules found nothing to correct.")
    found = _("one error") if errors == 1 else _.plural("{n} error", "{n} errors", n=errors)
    if lesser:
        return _("The check of the project found {errors}, and also gave {found}.", errors=found, found=lesser)
    return _("The check of the project found {errors}.", errors=found)
