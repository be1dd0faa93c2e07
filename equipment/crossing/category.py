"""A crossing's category, from its road and its traffic, and the equipment that suits it."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from equipment.crossing.site import Equipment, Site
from railbase.text import Text, Wording

_ = Wording("equipment.crossing")

Category = Literal["I", "II", "III", "IV"]
CATEGORIES: tuple[Category, ...] = ("I", "II", "III", "IV")

_TRAIN_BUSES = 8
_BUSY = 50_000  # train-vehicles a day
_IN_GOOD_VIEW, _IN_POOR_VIEW = 10_000, 1_000

EITHER_CONDITION = _(
    "By general practice either over {limit} train-vehicles a day or three main tracks is enough for category II, "
    "though the teaching text names them together",
    limit=_BUSY,
)


class Rating(NamedTuple):
    category: Category
    reason: Text


def rating(site: Site, tracks: int) -> Rating:
    """``tracks`` are the main tracks that the road crosses."""
    return next(_conditions_met(site, tracks))


def _conditions_met(site: Site, tracks: int) -> Iterator[Rating]:
    """The highest category first."""
    of_class = _("the road is of class {name}", name=site.road_class)
    crossed = _("the road crosses {count} main tracks", count=tracks)
    buses = {"count": site.train_buses, "limit": _TRAIN_BUSES}
    if site.road_class in ("I", "II"):
        yield Rating("I", of_class)
    if site.tram:
        yield Rating("I", _("a tram or trolleybus line crosses"))
    if site.train_buses > _TRAIN_BUSES:
        yield Rating("I", _("train-buses an hour: {count}, which is over {limit}", **buses))
    if tracks >= 4:
        yield Rating("I", crossed)
    if site.train_buses == _TRAIN_BUSES:
        yield Rating(
            "I", _("the table leaves exactly {limit} train-buses an hour open, so the higher is taken", **buses)
        )
    if site.road_class == "III":
        yield Rating("II", of_class)
    if site.train_buses:
        yield Rating("II", _("train-buses an hour: {count}, which is under {limit}", **buses))
    product = site.trains * site.vehicles
    traffic = _(
        "train-vehicles a day: {trains} · {vehicles} = {product}",
        trains=site.trains,
        vehicles=site.vehicles,
        product=product,
    )
    busy = _("{traffic}, which is over {limit}", traffic=traffic, limit=_BUSY)
    if product > _BUSY and tracks == 3:
        yield Rating("II", _("{traffic}, and {tracks}", traffic=busy, tracks=crossed))
    if product > _BUSY or tracks == 3:
        yield Rating("II", _("{reason}. {rule}", reason=crossed if tracks == 3 else busy, rule=EITHER_CONDITION))
    limit = _IN_POOR_VIEW if site.poor_visibility else _IN_GOOD_VIEW
    view = _("poor visibility") if site.poor_visibility else _("satisfactory visibility")
    figures = {"traffic": traffic, "limit": limit, "view": view}
    if product > limit:
        yield Rating("III", _("{traffic}, which is over the {limit} set for {view}", **figures))
    yield Rating("IV", _("{traffic}, which is within the {limit} set for {view}", **figures))


def usual_equipment(category: Category) -> Equipment:
    """General practice: the teaching text does not say which category gets which."""
    return "barriers" if category in ("I", "II") else "lights"


def suits(equipment: Equipment, category: Category) -> bool:
    return equipment != "lights" or usual_equipment(category) == "lights"
