"""The working of a line's crossing, and the findings on it."""

from collections.abc import Iterator, Sequence

from blocksignals.chainage import chainage
from blocksignals.line import WAY_NAMES
from blocksignals.model import Spacing
from equipment.block.choice import BlockChoice
from equipment.crossing.category import suits
from equipment.crossing.site import Norms
from equipment.crossing.working import delay_line, needed_line, rounding_line
from linerun.block_plan import signalled
from linerun.crossings.entries import Crossings
from linerun.crossings.layout import Crossing, Section, open_line
from railbase.errors import InputError
from railbase.findings import Finding, Severity
from railbase.settings import read_leniently
from railbase.text import Text, Wording

_ = Wording("linerun.crossings")

RULE = "project"  # they are about data that were entered, so no course withholds them
_LONG_EXCESS_S = 10

_Doubt = tuple[str, Severity, Text]


def section_working(crossing: Crossing, section: Section) -> Iterator[Text]:
    approach = section.approach
    yield _("The highest speed on the way to the crossing is {speed} km/h.", speed=approach.speed)
    yield needed_line(crossing.design, approach)
    yield rounding_line(approach)
    if section.signal:
        yield _("It begins at signal {signal}, {at}.", signal=section.signal.called, at=chainage(section.start))
    else:
        yield _("It begins at {at}.", at=chainage(section.start))
    if approach.at_boundary:
        yield delay_line(crossing.design, approach)


def findings_on(laid: Sequence[Crossing], spacing: Spacing, crossings: Crossings, choice: BlockChoice) -> list[Finding]:
    refused = (_refused(error) for error in read_leniently(Norms, crossings.norms)[1].values())
    common = [Finding(RULE, "crossing-norm", "warning", _("Crossings. {doubt}", doubt=text)) for text in refused]
    return common + [finding for crossing in laid for finding in findings_of(crossing, spacing, choice)]


def findings_of(crossing: Crossing, spacing: Spacing, choice: BlockChoice) -> Iterator[Finding]:
    listed = crossing.listed
    for key, severity, doubt in (*_of_data(crossing, spacing), *_of_sections(crossing, spacing, choice)):
        text = _("{crossing}. {doubt}", crossing=listed.called, doubt=doubt)
        yield Finding(RULE, f"crossing-{key}", severity, text, listed.at if crossing.sections else None)


def _refused(error: InputError) -> Text:
    return _("{place}: {cause}. The default is used.", place=error.place, cause=error.cause)


def _of_data(crossing: Crossing, spacing: Spacing) -> Iterator[_Doubt]:
    listed, design = crossing.listed, crossing.design
    low, high = open_line(spacing)
    ends = {"low": chainage(low), "high": chainage(high)}
    if listed.at is None:
        text = _("Give its place, from {low} to {high}, in metres or as kilometres and pickets.", **ends)
        yield "place", "warning", text
    elif not crossing.sections:
        text = _(
            "It is not between the stations' entry signals, {low} and {high}, so no approach sections are laid out. "
            "A crossing within a station is worked by the station's routes.",
            **ends,
        )
        yield "off-line", "advice" if listed.of_line else "warning", text
    yield from (("value", "warning", _refused(error)) for error in listed.refusals.values())
    if crossing.sections and not listed.typed:
        yield "no-road", "advice", _("Its road is not described, so a quiet local road is assumed.")
    if not suits(design.equipment, design.rating.category):
        text = _(
            "It is of category {category}, which in general practice has barriers and an attendant, not lights alone.",
            category=design.rating.category,
        )
        yield "equipment", "warning", text


def _of_sections(crossing: Crossing, spacing: Spacing, choice: BlockChoice) -> Iterator[_Doubt]:
    for way, section in crossing.sections.items():
        figures = {"way": WAY_NAMES[way], "station": spacing.line.termini(way)[0].name, "metres": section.in_station}
        if section.reach == "throat":
            text = _(
                "The approach ({way}) reaches {metres:.0f} m into station {station}: the sections of its departure "
                "routes must give the warning too.",
                **figures,
            )
            yield "into-station", "warning", text
        elif section.reach == "track":
            text = _(
                "The approach ({way}) reaches {metres:.0f} m into station {station}, past its exit signal: the track "
                "must give the warning once a departure route is set, and for a train that stands there the signal "
                "may open only when the rest of the warning time is assured.",
                **figures,
            )
            yield "past-exit", "warning", text
        if not crossing.design.site.delayed and section.approach.excess_s > _LONG_EXCESS_S:
            text = _(
                "With no delay, even the fastest train ({way}) closes the road {time:.0f} s too early.",
                way=WAY_NAMES[way],
                time=section.approach.excess_s,
            )
            yield "early", "advice", text
        if crossing.listed.of_line:  # rule B7 speaks of these
            continue
        sign = spacing.line.direction(way).sign
        for signal in signalled(spacing, way, choice).posts[1:]:
            if 0 <= (beyond := (signal.at - section.near) * sign) < spacing.traffic.train_length:
                text = _(
                    "Signal {signal} stands {metres:.0f} m beyond it, so a train held there blocks the road.",
                    signal=signal.called,
                    metres=beyond,
                )
                yield "blocked", "advice", text
