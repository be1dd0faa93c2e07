"""Puts the plan, its schedules and the title block on paper."""

import math
from typing import NamedTuple, get_args

from designer.plan import Plan
from railbase.text import Language, Text, Wording
from reports.fonts import shortened, text_width, wrapped
from reports.sheet.frame import BLOCK_HEIGHT, NUMBER_CORNER, TitleBlock, block_box, framed
from reports.sheet.model import Box, Label, Shape, Sheet, bounds, box_of, moved
from reports.sheet.paper import A1, A2, A3, BINDING_MARGIN, MARGIN, PAPERS, Paper
from reports.station_sheet.arrangement import PADDING, Foot, foot, schedule_pages
from reports.station_sheet.continuing import MARGINS, continued, count_for
from reports.station_sheet.draft import Offsets
from reports.station_sheet.fitting import CONTINUED_STYLES, Fitter
from reports.station_sheet.spacing import Proportions

_ = Wording("reports.station_sheet")

TITLE = _("Single-line plan of the station with its signals")
_SCHEDULES_TITLE = _.context("sheet", "Schedules and legend of the single-line plan")
_FILLED = 0.88  # of the sheets' width, by a plan in parts


class _Page(NamedTuple):
    paper: Paper
    shapes: list[Shape]
    title: Text = TITLE


def station_sheet(plan: Plan, title_block: TitleBlock, language: Language, dragged: Offsets | None = None) -> Sheet:
    """The whole station on one sheet: the least of A4 to A1 that holds it, or else one cut to fit."""
    fitter = Fitter(plan, language, dragged or {})
    page = _on_standard_paper(plan, fitter, language) or _cut_to_fit(plan, fitter, language)
    return _finished(plan, [page], title_block, language)[0]


def station_sheets(
    plan: Plan, title_block: TitleBlock, language: Language, dragged: Offsets | None = None
) -> tuple[Sheet, ...]:
    """For printing, on standard paper only: what A1 cannot hold continues on other sheets, the schedules first."""
    fitter = Fitter(plan, language, dragged or {})
    if page := _on_standard_paper(plan, fitter, language):
        return _finished(plan, [page], title_block, language)
    pages = _plan_alone(plan, fitter, language) or _in_parts(plan, fitter, language, title_block.first_sheet)
    return _finished(plan, pages, title_block, language)


def _on_standard_paper(plan: Plan, fitter: Fitter, language: Language) -> _Page | None:
    for paper in PAPERS:
        frame = paper.frame
        heading = _heading(plan, language, frame)
        room = _plan_room(frame, heading)
        if not fitter.could_fit(room.width, room.height):
            continue
        schedules = foot(plan, language, frame.width)
        room = room._replace(bottom=room.bottom - schedules.height)
        for shapes in fitter.within(room.width, room.height):
            return _Page(paper, [*heading, *_centred_in(room, shapes), *_at_foot(frame, schedules)])
    return None


def _plan_alone(plan: Plan, fitter: Fitter, language: Language) -> list[_Page] | None:
    heading = _heading(plan, language, A1.frame)
    room, corner = _plan_room(A1.frame, heading), block_box(A1).grown(PADDING)
    for shapes in fitter.within(room.width, room.height):
        placed = moved(shapes, room.left, room.top)
        if not any(box.right > corner.left and box.bottom > corner.top for box in map(box_of, placed)):
            return [_Page(A1, [*heading, *placed]), *_schedules_alone(plan, language)]
    return None


def _in_parts(plan: Plan, fitter: Fitter, language: Language, first_sheet: int) -> list[_Page]:
    """The schedules go at the foot of the first sheet if they fit there."""
    paper, style, width = _least_paper(plan, fitter, language)
    frame, room = paper.frame, _part_room(plan, language, paper)
    parts = continued(fitter.draft(style, width), room.width, room.height, first_sheet)
    lowest, schedules = room.top + max(bounds(part).bottom for part in parts), foot(plan, language, frame.width)
    spare = frame.bottom - schedules.height - PADDING - lowest
    top = room.top + (spare if spare >= 0 else room.bottom - lowest) / 2
    pages = [
        _Page(paper, [*_heading(plan, language, frame, (number, len(parts))), *moved(part, room.left, top)])
        for number, part in enumerate(parts, 1)
    ]
    if spare < 0:
        return [*pages, *_schedules_alone(plan, language)]
    pages[0].shapes.extend(_at_foot(frame, schedules))
    return pages


def _least_paper(plan: Plan, fitter: Fitter, language: Language) -> tuple[Paper, Proportions, float]:
    """For a plan in parts; with the proportions, and the width that fills its sheets. Only A1 takes several rows."""
    offers = []
    for paper in (A1, A2, A3):
        room = _part_room(plan, language, paper)
        longest = room.width - 2 * MARGINS[0]
        for style in CONTINUED_STYLES:
            width, height = fitter.size(style)
            columns, rows = count_for(width, longest), count_for(height, room.height - 2 * MARGINS[1])
            if rows == 1 or paper is A1:
                area = columns * rows * paper.width * paper.height
                offers.append((area, paper, style, max(width, columns * longest * _FILLED)))
    return min(offers, key=lambda offer: offer[0])[1:]


def _part_room(plan: Plan, language: Language, paper: Paper) -> Box:
    room = _plan_room(paper.frame, _heading(plan, language, paper.frame, (999, 999)))
    return room._replace(bottom=room.bottom - BLOCK_HEIGHT - 1)


def _schedules_alone(plan: Plan, language: Language) -> list[_Page]:
    return [_Page(paper, shapes, _SCHEDULES_TITLE) for paper, shapes in schedule_pages(plan, language)]


def _cut_to_fit(plan: Plan, fitter: Fitter, language: Language) -> _Page:
    shapes, width = fitter.natural(A3.frame.width - 2 * PADDING)
    frame = Box(BINDING_MARGIN, MARGIN, BINDING_MARGIN + width + 2 * PADDING, math.inf)
    heading, schedules = _heading(plan, language, frame), foot(plan, language, frame.width)
    room = _plan_room(frame, heading)
    bottom = math.ceil(room.top + bounds(shapes).bottom + 2 * PADDING + schedules.height)
    paper = Paper("", frame.right + MARGIN, bottom + MARGIN)
    return _Page(paper, [*heading, *moved(shapes, room.left, room.top), *_at_foot(paper.frame, schedules)])


def _finished(plan: Plan, pages: list[_Page], block: TitleBlock, language: Language) -> tuple[Sheet, ...]:
    return tuple(
        framed(
            shapes,
            paper,
            block,
            language,
            subject=subject_of(plan, language),
            title=title.render(language),
            index=index,
            count=len(pages),
            following=index > 0,
        )
        for index, (paper, shapes, title) in enumerate(pages)
    )


def subject_of(plan: Plan, language: Language) -> str:
    """What a title block calls the station."""
    name, number = plan.station.name, plan.station.practice
    if not number:
        return _.context("sheet", "Station “{name}”", name=name).render(language) if name else ""
    layout = _.context("sheet", "Practice layout {number}", number=number)
    if not name or name in map(layout.render, get_args(Language)):  # the name that it came with
        return layout.render(language)
    return _.context("sheet", "Station “{name}” (practice layout {number})", name=name, number=number).render(language)


def _heading(plan: Plan, language: Language, frame: Box, part: tuple[int, int] | None = None) -> list[Shape]:
    x, y, width = frame.left + frame.width / 2, frame.top + 6.5, frame.width - 2 * NUMBER_CORNER[0]
    title = _("{title}, part {number} of {count}", title=TITLE, number=part[0], count=part[1]) if part else TITLE
    subject = shortened(subject_of(plan, language), width, 4.5, "sans-bold")
    texts = [text for text in (subject, title.render(language)) if text]
    if text_width(". ".join(texts), 4.5, "sans-bold") <= width:
        texts = [". ".join(texts)]
    lines: list[Shape] = [
        Label((x, y + 5.8 * row), text, 4.5, "middle", "sans-bold", layer="heading") for row, text in enumerate(texts)
    ]
    if plan.station.practice:
        warning = _(
            "This is practice layout {number}. It stands in for the assignment's real layout, which may differ.",
            number=plan.station.practice,
        )
        y += 5.8 * (len(texts) - 1) + 4.6
        for row, text in enumerate(wrapped(warning.render(language), width, 3)):
            lines.append(Label((x, y + 3.8 * row), text, 3, "middle", layer="heading"))
    return lines


def _plan_room(frame: Box, heading: list[Shape]) -> Box:
    return Box(frame.left + PADDING, bounds(heading).bottom + 2, frame.right - PADDING, frame.bottom - 1)


def _centred_in(room: Box, shapes: list[Shape]) -> list[Shape]:
    return moved(shapes, room.left, room.top + (room.height - bounds(shapes).bottom) / 2)


def _at_foot(frame: Box, schedules: Foot) -> list[Shape]:
    return moved(schedules.shapes, frame.left, frame.bottom - schedules.height)
