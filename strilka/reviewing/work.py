"""A frozen project as it is shown, and where in it a `Place` lies."""

import json
from functools import cache, cached_property
from math import dist

from blocksignals.chainage import chainage
from coursework.project import Project
from coursework.result import Result, check_project
from designer.labels import label
from designer.measures import Placed
from designer.station import Point
from exercises.ordinates import ORDINATE, ORDINATES
from grading.model import Place
from grading.terms import PART_NAMES
from railbase.text import Language, Text, Wording
from reports.station_sheet.as_drawn import on_paper
from strilka.reviewing.drawings import Drawing, line_drawing, plan_drawing
from strilka.reviewing.grids import Grid, Line, grids_of

_ = Wording("strilka.reviewing")

_BESIDE = 15  # millimetres of the drawing
_ON_TRACK = 0.5  # of the usual spacing between tracks


class Work:
    def __init__(self, result: Result) -> None:
        self.result = result
        self.plan = cache(self._plan)
        self.line = cache(self._line)

    @classmethod
    def blank(cls) -> "Work":
        return cls(check_project(Project()))

    def _plan(self, language: Language) -> Drawing | None:
        return plan_drawing(self.result, language)

    def _line(self, language: Language) -> Drawing | None:
        return line_drawing(self.result.spacing, language) if self.result.spacing else None

    @cached_property
    def grids(self) -> dict[str, Grid]:
        return grids_of(self.result)

    @cached_property
    def _points(self) -> dict[str, Point]:
        plan = self.result.plan
        return {each.id: each.at for each in (*plan.objects, *plan.sections)}

    def spot(self, place: Place) -> str:
        """What the page's script needs to show it, as JSON. It may lie both in a table and on the plan."""
        spot: dict[str, object] = {"part": place.part}
        if place.table in self.grids:
            spot |= {"table": place.table, "row": place.row, "column": place.column}
        elif self.result.project.assignment.lab:
            return json.dumps(spot)
        elif place.part == "ordinates" and (rows := [each for each in place.objects if self._line_of(ORDINATES, each)]):
            spot |= {"table": ORDINATES, "row": rows[0], "column": ORDINATE}
        elif place.part == "capacity" and self.grids["capacity"].lines:
            spot["table"] = "capacity"
        if isinstance(place.at, int | float):
            spot["chainage"] = place.at
        elif place.part != "line":
            points = [self._points[each] for each in (*place.objects, place.row) if each in self._points]
            spot["points"] = list(dict.fromkeys([place.at, *points] if place.at else points))
        return json.dumps(spot)

    def where(self, place: Place) -> Text | str:
        """In words that need no drawing beside them."""
        if place.table in self.grids:
            return self._in_table(self.grids[place.table], place)
        if self.result.project.assignment.lab:
            return PART_NAMES["lab"]
        if isinstance(place.at, int | float):
            return _("Line, {chainage}", chainage=chainage(place.at))
        if place.at:
            plan, at = self.result.plan, on_paper(place.at)
            named: list[Placed] = [*plan.signals, *plan.switches, *plan.joints]
            nearest = min(named, key=lambda each: dist(on_paper(each.at), at), default=None)
            if nearest and dist(on_paper(nearest.at), at) <= _BESIDE:
                return _("Plan: {object}", object=label(plan, nearest))
            for track in plan.tracks:
                link, (x, y) = track.link, place.at
                if link.points[0][0] <= x <= link.points[-1][0] and abs(link.point_at(x)[1] - y) <= _ON_TRACK:
                    return _("Plan: track {name}", name=track.name)
            if not plan.station.lines:
                return _("Station plan")
            return _("Plan: the odd side") if plan.site.odd_throat(place.at[0]) else _("Plan: the even side")
        return PART_NAMES[place.part]

    def _line_of(self, table: str, row: str | None, column: str | None = None) -> Line | None:
        return next(
            (each for each in self.grids[table].lines if each.id == row and each.column in (None, column)), None
        )

    def _in_table(self, grid: Grid, place: Place) -> Text | str:
        if not (line := self._line_of(grid.key, place.row, place.column)):
            return grid.title
        column = next((each for each in grid.columns if each.key == place.column), None)
        if not column or grid.key == ORDINATES:
            return _("{table}: {row}", table=grid.label, row=line.called)
        title = _("{group}, {title}", group=column.group, title=column.title) if column.group else column.title
        return _("{table}: {row}, “{column}”", table=grid.label, row=line.called, column=title)
