"""The note's section on capacity: each formula, and then the same with its numbers."""

from collections.abc import Callable, Sequence

from blocksignals.line import Line
from capacity import norms, working
from capacity.engine import SCHEMES, Capacity, compute
from capacity.file import CapacityCase
from capacity.misprints import misprint
from capacity.working import DIVIDED, Quantity, Step, shown
from railbase.text import Text, Wording
from reports.note.composer import Composer, Term, fraction
from reports.note.model import Symbol
from reports.tables.model import CENTRED, PROSE, Table
from reports.tables.terms import Cells
from reports.train_graph.schemes import schemes_figure

_ = Wording("reports")


def capacity_section(
    note: Composer,
    result: Capacity,
    assumptions: Sequence[Text] = (),
    headway: float | None = None,
    line: Line | None = None,
) -> None:
    """``headway`` is the assignment's."""
    case = result.case
    _definition(note, case, told_below=bool(assumptions))
    if assumptions:
        note.paragraph(
            _("The assigned headway is {headway} min.", headway=headway) if headway else None,
            _("For what the assignment does not give, the following is assumed:"),
        )
        note.items(assumptions)
    if result.limiting is not None:
        _inputs(note, case, result.limiting, line)
    if figure := schemes_figure(result, note.language):
        note.figure(figure, figure.title, _("Figure {number} shows the schemes.", number=note.next_figure))
    explained: set[working.Symbol] = set()
    for index, step in enumerate(result.steps):
        if result.scheme and index == len(result.periods):
            period = result.periods[result.scheme - 1]
            note.paragraph(
                _(
                    "Scheme {scheme} has the shortest period, {period} min, and is adopted.",
                    scheme=result.scheme,
                    period=period,
                )
            )
        _step(note, step, explained)
    note.paragraph(*result.summary, misprint(result), *(finding.text for finding in result.findings))
    if letter := note.drawing("graph"):
        note.paragraph(_("Appendix {letter} holds a day's train graph for this capacity.", letter=letter))


def capacity_by_hand(note: Composer, case: CapacityCase, *, formulas: bool, line: Line | None = None) -> None:
    """The inputs, and the formulas with no number put in, for the student's own results to follow."""
    _definition(note, case)
    note.paragraph(
        _(
            "The reliability factor is {factor}, and the maintenance window lasts {window} min.",
            factor=case.reliability,
            window=norms.window(case),
        )
    )
    if case.sections:
        _inputs(note, case, None, line)
    explained: set[working.Symbol] = set()
    for step in compute(case).steps if formulas else ():
        _formula(note, step, explained)


def _definition(note: Composer, case: CapacityCase, *, told_below: bool = False) -> None:
    note.paragraph(
        _("Capacity is the number of trains that the line can pass in a day."),
        _("On a single line it is counted in pairs of trains.")
        if case.tracks == 1
        else _("On a double line it is counted in trains each way."),
        None
        if told_below and case.block == "automatic"
        else _("The line is worked by {system}.", system=norms.BLOCK_NAMES[case.block]),
    )


def _section_name(case: CapacityCase, index: int, line: Line | None) -> str:
    """The case lists stations as odd trains meet them, but the project's line has a name of its own."""
    if line and {*case.stations[index : index + 2]} == {station.name for station in line.stations}:
        return line.title
    return case.section_name(index)


def _inputs(note: Composer, case: CapacityCase, limiting: int | None, line: Line | None) -> None:
    make = Cells(note.language)
    note.table(
        _sections_table(case, line, make),
        _("The running times are given in table {number}.", number=note.next_table),
        None
        if limiting is None
        else _(
            "The limiting section, which has the longest period, is {name}.", name=_section_name(case, limiting, line)
        ),
    )
    intervals = case.intervals
    if None in ((intervals.crossing, intervals.arrival) if case.tracks == 1 else (intervals.following,)):
        note.table(
            _intervals_table(make),
            _(
                "Station intervals are taken from table {number}, row “{row}”.",
                number=note.next_table,
                row=norms.table_row(case).name,
            ),
        )
    if case.tracks == 1:
        note.paragraph(
            _(
                "The period of the graph is the time for which a pair of trains occupies the limiting section. "
                "It depends on where the trains stop, so the four possible schemes are compared."
            ),
            _("The first station is {name}, from which odd trains enter the section.", name=case.stations[limiting])
            if case.stations and limiting is not None
            else None,
        )


def _letter(note: Composer, symbol: working.Symbol) -> Symbol:
    return Symbol(symbol.letter, note.say(symbol.index))


def _formula(note: Composer, step: Step, explained: set[working.Symbol]) -> None:
    used = dict.fromkeys(term.symbol for term in step.terms if isinstance(term, Quantity))
    where = [(_letter(note, symbol), symbol.meaning) for symbol in used if symbol.meaning and symbol not in explained]
    explained.update(used, [step.result.symbol])
    if step.title in SCHEMES:
        lead = _("{title}. Its period is found by formula ({number}):", title=step.title, number=note.next_formula)
    else:
        lead = _("{title}, by formula ({number}):", title=step.title, number=note.next_formula)
    note.paragraph(lead)
    terms = _terms(step, lambda quantity: _letter(note, quantity.symbol))
    note.formula(_letter(note, step.result.symbol), " = ", *terms, where=where)


def _step(note: Composer, step: Step, explained: set[working.Symbol]) -> None:
    _formula(note, step, explained)
    result = _letter(note, step.result.symbol)
    numbers = _terms(step, lambda quantity: shown(quantity.value, decimals=3))
    note.worked(result, " = ", *numbers, " = ", shown(step.result.value), " ", step.unit)
    if step.whole is not None and 0 <= step.whole < step.result.value:
        note.paragraph(_("Only whole trains run, so this is rounded down to {whole}.", whole=step.whole))


def _terms(step: Step, written: Callable[[Quantity], Term]) -> list[Term]:
    terms = [term if isinstance(term, str) else written(term) for term in step.terms]
    if DIVIDED not in terms:
        return terms
    bar = terms.index(DIVIDED)
    return [fraction(terms[:bar], terms[bar + 1 :])]


def _sections_table(case: CapacityCase, line: Line | None, make: Cells) -> Table:
    times = (
        _.context("line table", "odd train"),
        _.context("line table", "even train"),
        _.context("line table", "both"),
    )
    head = make.head(_.context("line table", "Section"), (_.context("line table", "Running time, min"), times))
    body = tuple(
        make.row(_section_name(case, index, line), section.odd, section.even, section.odd + section.even)
        for index, section in enumerate(case.sections)
    )
    return Table("running-times", make.say(_("Running times over the sections")), (CENTRED,) * 4, head, body)


def _intervals_table(make: Cells) -> Table:
    def span(minutes: norms.Range | None) -> str:
        return "–".join(dict.fromkeys(map(make.say, minutes or ())))

    kinds = (
        _.context("line table", "crossing"),
        _.context("line table", "arrival"),
        _.context("line table", "following"),
    )
    head = make.head(_.context("line table", "Equipment"), (_.context("line table", "Interval, min"), kinds))
    body = tuple(
        make.row(row.name, span(row.crossing), span(row.arrival), span(row.following))
        for row in norms.STATION_INTERVALS
    )
    return Table("station-intervals", make.say(_("Station intervals")), (PROSE, *(CENTRED,) * 3), head, body)
