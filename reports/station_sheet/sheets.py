"""Puts the plan, its schedules and the title block on paper."""

import math

from designer.plan import Plan
from railbase.text import Language, Wording
from reports.fonts import shortened
from reports.sheet.frame import TitleBlock, block_box, framed
from reports.sheet.model import Box, Label, Shape, Sheet, bounds, box_of, moved
from reports.sheet.paper import A1, A2, A3, BINDING_MARGIN, MARGIN, Paper
from reports.station_sheet.arrangement import PADDING, Foot, foot
from reports.station_sheet.draft import Offsets
from reports.station_sheet.fitting import Fitter

_ = Wording("reports.station_sheet")

_PAPERS = (A3, A2, A1)
TITLE = _("Single-line plan of the station with its signals")
_SCHEDULES_TITLE = _.context("sheet", "Schedules and legend of the single-line plan")


def station_sheet(plan: Plan, title_block: TitleBlock, language: Language, dragged: Offsets | None = None) -> Sheet:
    """The whole station on one sheet: the smallest of A3, A2 and A1 that holds it, or else one cut to fit."""
    fitter = Fitter(plan, language, dragged or {})
    page = _on_standard_paper(plan, fitter, language) or _cut_to_fit(plan, fitter, language)
    return _finished(plan, [page], title_block, language)[0]


def station_sheets(
    plan: Plan, title_block: TitleBlock, language: Language, dragged: Offsets | None = None
) -> tuple[Sheet, ...]:
    """For printing: where A1 holds the plan but not its schedules as well, they get a sheet of their own."""
    fitter = Fitter(plan, language, dragged or {})
    if page := _on_standard_paper(plan, fitter, language):
        return _finished(plan, [page], title_block, language)
    pages = _plan_and_schedules(plan, fitter, language) or [_cut_to_fit(plan, fitter, language)]
    return _finished(plan, pages, title_block, language)


_Page = tuple[Paper, list[Shape]]


def _on_standard_paper(plan: Plan, fitter: Fitter, language: Language) -> _Page | None:
    for paper in _PAPERS:
        frame = paper.frame
        heading = _heading(plan, language, frame)
        room = _plan_room(frame, heading)
        if not fitter.could_fit(room.width, room.height):
            continue
        schedules = foot(plan, language, frame.width)
        room = room._replace(bottom=room.bottom - schedules.height)
        # Small lettering is a price worth paying only to stay on A3, or within the standard sizes at all.
        for shapes in fitter.within(room.width, room.height, smallest=1 if paper is A2 else 0):
            return paper, [*heading, *_centred_in(room, shapes), *_at_foot(frame, schedules)]
    return None


def _plan_and_schedules(plan: Plan, fitter: Fitter, language: Language) -> list[_Page] | None:
    heading = _heading(plan, language, A1.frame)
    room, corner = _plan_room(A1.frame, heading), block_box(A1).grown(PADDING)
    for shapes in fitter.within(room.width, room.height):
        placed = moved(shapes, room.left, room.top)
        if any(box.right > corner.left and box.bottom > corner.top for box in map(box_of, placed)):
            continue
        for paper in _PAPERS:
            frame = paper.frame
            schedules = foot(plan, language, frame.width, least=frame.height - PADDING)
            if schedules.height <= frame.height:
                return [(A1, [*heading, *placed]), (paper, _at_foot(frame, schedules))]
    return None


def _cut_to_fit(plan: Plan, fitter: Fitter, language: Language) -> _Page:
    shapes, width = fitter.natural(A3.frame.width - 2 * PADDING)
    frame = Box(BINDING_MARGIN, MARGIN, BINDING_MARGIN + width + 2 * PADDING, math.inf)
    heading, schedules = _heading(plan, language, frame), foot(plan, language, frame.width)
    room = _plan_room(frame, heading)
    bottom = math.ceil(room.top + bounds(shapes).bottom + 2 * PADDING + schedules.height)
    paper = Paper("", frame.right + MARGIN, bottom + MARGIN)
    return paper, [*heading, *moved(shapes, room.left, room.top), *_at_foot(paper.frame, schedules)]


def _finished(plan: Plan, pages: list[_Page], block: TitleBlock, language: Language) -> tuple[Sheet, ...]:
    return tuple(
        framed(
            shapes,
            paper,
            block,
            language,
            subject=_subject(plan, language),
            title=(_SCHEDULES_TITLE if index else TITLE).render(language),
            index=index,
            count=len(pages),
        )
        for index, (paper, shapes) in enumerate(pages)
    )


def _subject(plan: Plan, language: Language) -> str:
    name = plan.station.name
    if plan.station.practice:
        return _.context("sheet", "Practice layout {number}", number=plan.station.practice).render(language)
    return _.context("sheet", "Station “{name}”", name=name).render(language) if name else ""


def _heading(plan: Plan, language: Language, frame: Box) -> list[Shape]:
    x, y = frame.left + frame.width / 2, frame.top + 6.5
    title = ". ".join(filter(None, (_subject(plan, language), TITLE.render(language))))
    text = shortened(title, frame.width - 2 * PADDING, 4.5, "sans-bold")
    lines: list[Shape] = [Label((x, y), text, 4.5, "middle", "sans-bold", layer="heading")]
    if plan.station.practice:
        warning = _(
            "This is practice layout {number}. It stands in for the assignment's real layout, which may differ.",
            number=plan.station.practice,
        )
        lines.append(Label((x, y + 4.6), warning.render(language), 3, "middle", layer="heading"))
    return lines


def _plan_room(frame: Box, heading: list[Shape]) -> Box:
    return Box(frame.left + PADDING, bounds(heading).bottom + 2, frame.right - PADDING, frame.bottom - 1)


def _centred_in(room: Box, shapes: list[Shape]) -> list[Shape]:
    return moved(shapes, room.left, room.top + (room.height - bounds(shapes).bottom) / 2)


def _at_foot(frame: Box, schedules: Foot) -> list[Shape]:
    return moved(schedules.shapes, frame.left, frame.bottom - schedules.height)
