"""The whole note of a project, in the order of the assignment form."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from railbase.text import Language, Text, Wording
from reports.note import ending, front
from reports.note.abstract import abstract, extent
from reports.note.assignment import assignment
from reports.note.capacity import capacity_by_hand, capacity_section
from reports.note.circuits import circuits_appendix
from reports.note.composer import Composer, Draw, SheetName
from reports.note.line import blocks_section, line_section, traction_sentences
from reports.note.model import Contents, Note
from reports.note.own_capacity import own_results
from reports.note.own_text import OwnText
from reports.note.own_work import NO_CAPACITY, Matter
from reports.note.proof import proof_section
from reports.note.record import record_chapter
from reports.note.sections import TITLES
from reports.note.station_plan import ordinates_section, plan_section
from reports.note.station_routes import routes_section
from reports.note.style import page_style
from reports.note.trial import trial_section
from reports.sheet.model import Sheet

_ = Wording("reports")

STATION_CHAPTER = _("Design of the station's single-line plan")
LINE_CHAPTER = _("Design of the automatic block on the line")


@dataclass(frozen=True, slots=True)
class Composed:
    note: Note
    sheets: dict[SheetName, tuple[Sheet, ...]]
    remarks: tuple[Text, ...]


def compose(matter: Matter, language: Language, draw: Draw | None = None) -> Composed:
    """With nothing to ``draw`` the sheets, the note has none."""
    result = matter.result
    style, problems = page_style(result.project.note.style)
    note = Composer(language, style, draw)
    own = OwnText(note, result.project)

    note.heading(1, TITLES["abstract"], numbered=False, listed=False)
    abstract(note, matter)
    own.write("abstract")
    note.blocks.append(Contents(note.say(_.context("heading", "Contents"))))
    with _section(note, own, "introduction", level=1, numbered=False):
        if not own.has_text("introduction"):
            front.introduction(note, matter)
    _station_chapter(note, own, matter)
    _line_chapter(note, own, matter)
    with _section(note, own, "record", level=1):
        record_chapter(note, matter)
        circuits_appendix(note, result, matter.policy)
    further = [key for key in own.unplaced if key != "conclusions"]
    note.paragraph(
        _("Appendix {letter} holds further material.", letter=note.appendix("further")) if further else None,
        _also_used(note, own.uncited()),
    )
    with _section(note, own, "conclusions", level=1, numbered=False):
        if not own.has_text("conclusions"):
            ending.conclusions(note, matter)
    if further:
        _further_material(note, own, further)
    ending.references(note)

    body = list(own.with_figure_numbers([*note.blocks, *note.appendices()]))
    body.insert(1, extent(note, body))
    form = Composer(language, style)
    assignment(form, result, note.blocks)
    whole = Note(language, result.project.title.author, front.title_page(note, matter), (*form.blocks, *body), style)
    remarks = {text.render(language): text for text in (*problems, *own.remarks)}
    return Composed(whole, note.sheets, tuple(remarks.values()))


@contextmanager
def _section(note: Composer, own: OwnText, key: str, *, level: int = 2, numbered: bool = True) -> Iterator[None]:
    """Its heading, whatever is written inside, and then the student's passages."""
    note.heading(level, TITLES[key], numbered=numbered)
    yield
    own.write(key)


def _station_chapter(note: Composer, own: OwnText, matter: Matter) -> None:
    result = matter.result
    tables = matter.tables(note.language)
    note.heading(1, STATION_CHAPTER)
    with _section(note, own, "plan"):
        plan_section(note, result.plan, tables)
    with _section(note, own, "ordinates"):
        ordinates_section(note, result.plan)
    with _section(note, own, "routes"):
        routes_section(note, matter, tables)
    if result.tables.routes:
        with _section(note, own, "proof"):
            proof_section(note, matter.proof, completed=matter.policy.automatic("tables"))


def _line_chapter(note: Composer, own: OwnText, matter: Matter) -> None:
    result, by_hand = matter.result, matter.own.capacity
    if result.line or result.capacity or by_hand:
        note.heading(1, LINE_CHAPTER if result.line else _("Working of the line"))
    if result.line:
        with _section(note, own, "line"):
            line_section(note, result.line, traction_sentences(result))
    if result.spacing:
        with _section(note, own, "blocks"):
            blocks_section(note, result.spacing, matter.policy)
            if result.crossings:
                from reports.crossings.note import crossings_part

                crossings_part(note, result.crossings)
    if result.capacity or by_hand or matter.lacks_capacity:
        with _section(note, own, "capacity"):
            if result.capacity and matter.computes_capacity:
                headway = result.project.assignment.headway
                capacity_section(note, result.capacity, result.capacity_assumptions, headway, result.line)
            elif by_hand and by_hand.case:
                capacity_by_hand(note, by_hand.case, formulas=matter.policy.automatic("capacity"), line=result.line)
            elif matter.lacks_capacity:
                note.paragraph(NO_CAPACITY, _("There is therefore no train graph either."))
            if by_hand:
                own_results(note, by_hand)
    if matter.trial:
        with _section(note, own, "trial"):
            trial_section(note, matter.trial)


def _also_used(note: Composer, keys: list[str]) -> Text | None:
    """Every listed source must be cited, and none that the student typed may be dropped."""
    if len(keys) == 1:
        return _("The source {cited} was used as well.", cited=note.cite(*keys))
    return _("These sources were used as well: {cited}.", cited=note.cite(*keys)) if keys else None


def _further_material(note: Composer, own: OwnText, keys: list[str]) -> None:
    """Passages for a section that this project lacks, or that this release does not know, are printed here too."""
    with note.in_appendix("further", TITLES["appendix"]):
        own.write("appendix")
        for key in keys:
            if key != "appendix":
                note.heading(2, TITLES.get(key) or " ".join("".join(filter(str.isprintable, key)).split())[:200] or "…")
                own.write(key)
