"""Pages as lists of placed text and rules. Points, from the top left corner; y grows downwards.

The whole note is laid out this way before anything is drawn, so the contents need no second pass.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from reports.fonts import Face
from reports.note.model import Figure, PageStyle

MM = 72 / 25.4
A4 = (210 * MM, 297 * MM)


@dataclass(frozen=True, slots=True)
class Style:
    size: float = 14
    leading: float = 21
    indent: float = 12.5 * MM
    table_size: float = 10
    form_size: float = 12  # of a table with no caption
    binding: float = 25 * MM
    outer: float = 15 * MM
    top: float = 20 * MM
    bottom: float = 20 * MM

    @classmethod
    def of(cls, page: PageStyle) -> "Style":
        return cls(
            size=page.font_pt,
            leading=page.font_pt * page.line_spacing,
            indent=page.indent_mm * MM,
            table_size=round(page.table_pt * 2) / 2,  # Word has only half points
            form_size=min(page.font_pt, 12),
            binding=page.margin_left_mm * MM,
            outer=page.margin_right_mm * MM,
            top=page.margin_top_mm * MM,
            bottom=page.margin_bottom_mm * MM,
        )

    def area(self, *, landscape: bool = False) -> "Area":
        width, height = A4[0] - self.binding - self.outer, A4[1] - self.top - self.bottom
        if landscape:  # bound by its top edge
            return Area(self.bottom, self.binding, height, width)
        return Area(self.binding, self.top, width, height)


class Area(NamedTuple):
    left: float
    top: float
    width: float
    height: float


class Run(NamedTuple):
    x: float
    y: float  # of the baseline
    text: str
    size: float
    face: Face = "serif"
    turned: bool = False
    stretch: float = 0  # added to each space


class Rule(NamedTuple):
    x0: float
    y0: float
    x1: float
    y1: float
    width: float = 0.4


@dataclass(slots=True)
class Strip:
    """What a page break must not cut, placed from its own top left corner."""

    height: float
    runs: list[Run] = field(default_factory=list)
    rules: list[Rule] = field(default_factory=list)
    keep: bool = False  # on the page of the next strip
    before: float = 0  # space above it, dropped at the top of a page
    anchor: str = ""
    link: str = ""  # the anchor that a click on it leads to
    figure: Figure | None = None  # centred, at the top


@dataclass(slots=True)
class Page:
    area: Area
    landscape: bool
    strips: list[tuple[float, Strip]] = field(default_factory=list)  # each with its top

    @property
    def filled(self) -> float:
        """The share of the height that is used."""
        top, last = self.strips[-1]
        return (top + last.height - self.area.top) / self.area.height


class Flow:
    """Fills pages with strips."""

    def __init__(self, style: Style, short: float = 0) -> None:
        """Upright pages are left ``short`` of their full height."""
        self.style, self._short = style, short
        self._deferred: Callable[[], None] | None = None
        self.pages: list[Page] = []
        self.landscape = False
        self._used: float | None = None  # None until something opens the next page
        self._held: list[Strip] = []

    @property
    def area(self) -> Area:
        area = self.style.area(landscape=self.landscape)
        return area if self.landscape else area._replace(height=area.height - self._short)

    @property
    def room(self) -> float:
        """The height left on this page, under the strips that wait for their next."""
        return self.area.height - (self._used or 0) - sum(strip.before + strip.height for strip in self._held)

    @property
    def fresh(self) -> bool:
        return self._used is None

    def turn_page(self) -> None:
        """Strips that wait for their next go over too."""
        self._used = None

    def new_page(self, *, landscape: bool = False) -> None:
        self.flush()
        self.turn_page()
        self.landscape = landscape

    def add(self, strips: Iterable[Strip]) -> None:
        for strip in strips:
            self._held.append(strip)
            if not strip.keep:
                self.flush()

    def add_floating(self, strips: list[Strip]) -> None:
        """What does not fit here opens the next page, and the text after it fills this one."""
        self.settle()
        height = sum(strip.before + strip.height for strip in strips)
        if self._held or self.fresh or not self.room < height <= self.area.height:
            self.add(strips)
        else:
            self.defer(lambda: self._place(strips))

    def defer(self, adding: Callable[[], None]) -> None:
        """It is done when this page is full."""
        self._deferred = adding

    def settle(self) -> None:
        """Nothing more may pass what was deferred."""
        if adding := self._deferred:
            held, self._held, self._deferred = self._held, [], None
            self.turn_page()
            adding()
            self._held = held

    def flush(self) -> None:
        if self.room < 0 and self._held:
            self.turn_page()
            self.settle()
            if self.room < 0:
                self.turn_page()
        self._place(self._held)
        self._held.clear()

    def _place(self, strips: Iterable[Strip]) -> None:
        area = self.area
        for strip in strips:
            if self._used is None or self._used + strip.before + strip.height > area.height + 0.01:
                self.pages.append(Page(area, self.landscape))
                self._used = -strip.before
            self.pages[-1].strips.append((area.top + self._used + strip.before, strip))
            self._used += strip.before + strip.height
