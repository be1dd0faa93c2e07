"""A crossing's calculation as a student would write it out."""

from collections.abc import Iterator
from math import floor

from equipment.crossing.design import BEYOND_RAIL_M, METRES_A_SECOND, ROAD_SPEED, Approach, Design
from equipment.crossing.site import EQUIPMENT_NAMES, RULES_NAMES
from railbase.text import Text, Wording

_ = Wording("equipment.crossing")


def timing_working(design: Design) -> Iterator[Text]:
    yield from (category_line(design), equipment_line(design), length_line(design))
    yield from (clearing_line(design), warning_line(design))


def category_line(design: Design) -> Text:
    return _("Category {category}: {reason}.", category=design.rating.category, reason=design.rating.reason)


def equipment_line(design: Design) -> Text:
    name = EQUIPMENT_NAMES[design.equipment]
    if design.site.equipment == "auto":
        return _("Equipment: {name}, as is general practice for this category.", name=name)
    return _("Equipment: {name}, as chosen.", name=name)


def length_line(design: Design) -> Text:
    return _(
        "The crossing's length runs from the farther road signal to the opposite outer rail, and {beyond} m more: "
        "Lc = {signal} + {across} + {beyond} = {length:.2f} m.",
        signal=design.site.signal_m,
        across=design.across,
        beyond=BEYOND_RAIL_M,
        length=design.length,
    )


def clearing_line(design: Design) -> Text:
    norms = design.norms
    return _(
        "A vehicle clears the crossing in t₁ = ({length:.2f} + {vehicle} + {stopping}) / {speed} = {time:.1f} s "
        "({rules}).",
        length=design.length,
        vehicle=norms.vehicle_m,
        stopping=norms.stopping_m,
        speed=ROAD_SPEED[norms.rules],
        time=design.clearing,
        rules=RULES_NAMES[norms.rules],
    )


def warning_line(design: Design) -> Text:
    total = _(
        "The warning time is T = {clearing:.1f} + {response} + {reserve} = {time:.1f} s",
        clearing=design.clearing,
        response=design.norms.response_s,
        reserve=design.norms.reserve_s,
        time=design.summed,
    )
    if design.summed < design.least:
        return _("{total}; the least allowed is {least} s, so T = {least} s.", total=total, least=design.least)
    return _("{total}, which is no less than the {least} s required.", total=total, least=design.least)


def needed_line(design: Design, approach: Approach) -> Text:
    return _(
        "The approach must be L = {factor} · {speed} · {time:.2f} = {needed:.0f} m long.",
        factor=METRES_A_SECOND,
        speed=approach.speed,
        time=design.warning,
        needed=approach.needed,
    )


def rounding_line(approach: Approach) -> Text:
    if not approach.at_boundary:
        return _("No circuit boundary is known there, so the section is cut at {length} m.", length=approach.length)
    return _(
        "Rounded outwards to a circuit boundary it is {length:.0f} m, with an excess of {excess:.0f} m.",
        length=approach.length,
        excess=approach.excess,
    )


def delay_line(design: Design, approach: Approach) -> Text:
    time = _(
        "The fastest train runs the excess in {excess:.0f} / ({factor} · {speed}) = {time:.2f} s",
        excess=approach.excess,
        factor=METRES_A_SECOND,
        speed=approach.outer_speed,
        time=floor(approach.excess_s * 100 + 1e-6) / 100,  # or 9.997 would read as 10, and be rounded down to 9
    )
    if not design.site.delayed:
        return _("{time}; no delay offsets it.", time=time)
    return _("{time}; rounded down, the delay of closing is {delay} s.", time=time, delay=approach.delay)
