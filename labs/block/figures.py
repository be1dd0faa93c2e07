"""The report's own parts: the signals with their pulses, the codes' durations and the station approach."""

from collections.abc import Iterator

from equipment.block.codes import CODES, ENTRY_CODES, PULSES, TRANSMITTERS
from equipment.block.decoder import Pulses, sent
from equipment.block.exercise import LIGHT_NAMES, SIGNALS
from equipment.block.stretch import Section, Settled, approach
from labs.block.bench import ENTRY_NAMES, Bench
from labs.model import Case, Drawing, ReportPart
from railbase.text import Language, Wording, number
from reports.sheet.model import BLACK, HAIR, MEDIUM, THICK, WHITE, Box, Circle, Label, Line, Polygon, Shape, Sheet
from reports.tables.model import CENTRED, LISTING, PROSE, Table
from reports.tables.terms import Cells

_ = Wording("labs.block")

_WIDTH, _LEFT, _SECTION, _RAIL = 170, 8, 53, 10
_TRACE_LEFT, _TRACE_TOP, _TRACE_STEP, _MM_PER_S, _SHOWN_S = 44, 39, 7, 25, 5
_COLOURS = {"red": "#d92b20", "yellow": "#ffd21f", "green": "#1fa855"}
_LAYER = "lab"


def report(case: Case[Bench], language: Language) -> Iterator[ReportPart]:
    make, settled = Cells(language), case.settings.settled()
    shapes = [*_line(case.settings, settled, make), *_traces(settled, make)]
    yield Drawing(
        Sheet(_WIDTH, _TRACE_TOP + 6 * _TRACE_STEP + 3, tuple(shapes)),
        _("The signals, and the pulses of relays И and Т"),
        _("Trains run from left to right, and codes towards them. ↑ is a relay that is up, and ↓ one that is down."),
    )
    yield _durations(make)
    yield _approach(make)


def _line(bench: Bench, settled: dict[int, Settled], make: Cells) -> Iterator[Shape]:
    for k, name in enumerate(SIGNALS):
        left, each = _LEFT + k * _SECTION, settled[name]
        right, middle, state = left + _SECTION, left + _SECTION / 2, each.location
        yield Line(((left + 0.6, _RAIL), (right - 0.6, _RAIL)), THICK, layer=_LAYER)
        yield Line(((left, _RAIL - 1.5), (left, _RAIL + 1.5)), MEDIUM, layer=_LAYER)
        yield Label((middle, _RAIL - 5), f"{name}П", 3.2, "middle", "sans-bold", layer=_LAYER)
        yield Label((right - 2, _RAIL - 1.5), f"← {each.fed}" if each.fed else "–", 3, "end", layer=_LAYER)
        if name in bench.occupied:
            yield Polygon(Box(middle - 8, _RAIL - 3.6, middle + 8, _RAIL - 0.6).corners, 0, BLACK, layer=_LAYER)
        if name in bench.broken_rail:
            yield from _cross(left + 10, _RAIL, 1.8)
        y = _RAIL + 6
        yield Line(((left, y - 2), (left, y + 2)), THICK, layer=_LAYER)
        yield Line(((left, y), (left + 3, y)), MEDIUM, layer=_LAYER)
        yield Circle((left + 5.2, y), 2.2, MEDIUM, _COLOURS.get(state.light, WHITE), layer=_LAYER)
        if state.light == "dark":
            yield from _cross(left + 5.2, y, 2.2)
        yield Label((left - 1.5, y + 1.1), str(name), 3.2, "end", "sans-bold", layer=_LAYER)
        yield Label((left + 9, y + 1), make.say(LIGHT_NAMES[state.light]), 3, layer=_LAYER)
        relays = zip("ЖЗО", (state.yellow_relay, state.green_relay, state.lamp_relay), strict=True)
        yield Label((left, y + 7), "  ".join(relay + "↓↑"[up] for relay, up in relays), 3, layer=_LAYER)
        yield Label((left, y + 11.5), each.transmitter, 2.6, layer=_LAYER)


def _cross(x: float, y: float, half: float) -> Iterator[Shape]:
    return (Line(((x - half, y - dy), (x + half, y + dy)), MEDIUM, layer=_LAYER) for dy in (half, -half))


def _traces(settled: dict[int, Settled], make: Cells) -> Iterator[Shape]:
    bottom = _TRACE_TOP + 5 * _TRACE_STEP + 2
    for second in range(_SHOWN_S + 1):
        x = _TRACE_LEFT + second * _MM_PER_S
        yield Line(((x, _TRACE_TOP - 5), (x, bottom)), HAIR, layer=_LAYER, colour="#999999")
        yield Label(
            (x, bottom + 4),
            make.say(_("{seconds} s", seconds=second)),
            2.6,
            "end" if second == _SHOWN_S else "middle",
            layer=_LAYER,
        )
    y = _TRACE_TOP
    for name, each in settled.items():
        own = each.location.code
        for relay, code, pulses in (("И", each.accepted, each.heard), ("Т", own, sent(own, each.transmitter))):
            words = _("Signal {signal}, {relay}: {code}", signal=name, relay=relay, code=code or _("no code"))
            yield Label((0.5, y), make.say(words), 2.8, layer=_LAYER)
            yield _trace(pulses, y)
            y += _TRACE_STEP


def _trace(pulses: Pulses, y: float) -> Line:
    def x(hundredths: float) -> float:
        return _TRACE_LEFT + min(hundredths / 100, _SHOWN_S) * _MM_PER_S

    points = [(x(0), y)]
    for start, end in pulses:
        if start < 100 * _SHOWN_S:
            points += [(x(start), y), (x(start), y - 4), (x(end), y - 4), (x(end), y)]
    return Line((*points, (x(100 * _SHOWN_S), y)), MEDIUM, layer=_LAYER)


def _durations(make: Cells) -> Table:
    rows = tuple(
        make.row(
            code, *("; ".join(number(s, make.language, ".2f") for s in PULSES[each][code]) for each in TRANSMITTERS)
        )
        for code in CODES
    )
    title, note = (
        _("Pulses and gaps of one cycle, s"),
        _("The durations are general practice, not from the teaching text."),
    )
    head = make.head(_("Code"), *TRANSMITTERS)
    return Table("pulses", make.say(title), (CENTRED, LISTING, LISTING), head, rows, notes=(make.say(note),))


def _approach(make: Cells) -> Table:
    def shown(settled: Settled) -> tuple[object, object]:
        return LIGHT_NAMES[settled.location.light], settled.location.code

    rows = tuple(
        make.row(
            name, ENTRY_CODES[entry], *(cell for each in approach([Section()] * 2, entry)[::-1] for cell in shown(each))
        )
        for entry, name in ENTRY_NAMES.items()
    )
    both = (_("Aspect"), _("Code"))
    head = make.head((_("Entry signal"), both), (_("Distant signal"), both), (_("Block signal"), both))
    note = _("This mapping is general practice, not from the teaching text.")
    columns = (PROSE, CENTRED, LISTING, CENTRED, LISTING, CENTRED)
    return Table("approach", make.say(_("Station approach")), columns, head, rows, notes=(make.say(note),))
