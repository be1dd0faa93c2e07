"""What the student predicts: the calculation, and the crossing's state in several situations."""

from collections.abc import Iterator

from equipment.crossing import working
from equipment.crossing.automation import WAYS, Automation, Outputs, Way
from equipment.crossing.category import CATEGORIES
from equipment.crossing.design import ATTENDANT_S
from labs.crossing.bench import APPROACHES, FAULT_NAMES, Bench
from labs.crossing.words import BOOMS, LIGHTS
from labs.model import Case, Choice, Number, Quiz, QuizRow
from railbase.text import Text, Wording

_ = Wording("labs.crossing")

_EARLY_S, _JUST_GONE_S, _LONG_S = 5, 2, 30
_FAULT_EFFECTS = {
    "red-lamp": _(
        "The other red lamp still flashes for a train; a white light goes out, as it vouches for the signal."
    ),
    "flasher": _("The reds burn steadily for a train; a white light goes out, as it vouches for the signal."),
    "main-power": _("The battery takes over, and the crossing works as usual."),
    "even-approach": _("The equipment cannot tell a false occupation from a train."),
}


def quizzes(case: Case[Bench]) -> Iterator[Quiz]:
    bench = case.settings
    yield Quiz("design", _("The calculation"), _("Quantity"), {"value": _("Value")}, list(_figures(bench)))
    columns = {"light": _("Road signals"), "bell": _("Bell")}
    if bench.design.equipment != "lights":
        columns["booms"] = _("Booms")
    rows = [QuizRow(key, title, _cells(outputs, why)) for key, title, outputs, why in _situations(bench)]
    yield Quiz("states", _("The crossing at work"), _("Situation"), columns, rows)


def _figures(bench: Bench) -> Iterator[QuizRow]:
    design, even = bench.design, bench.approach("even")

    def row(key: str, title: Text, right: float, why: Text, margin: float, decimals: int = 0) -> QuizRow:
        return QuizRow(key, title, {"value": Number(right, why, 0, margin, decimals)})

    category = Choice({each: each for each in CATEGORIES}, design.rating.category, working.category_line(design))
    yield QuizRow("category", _("Category"), {"value": category})
    yield row("length", _("Length of the crossing, m"), design.length, working.length_line(design), 0.1, 2)
    yield row("clearing", _("Clearing time, s"), design.clearing, working.clearing_line(design), 0.6, 1)
    yield row("warning", _("Warning time, s"), design.warning, working.warning_line(design), 0.6, 1)
    needed = working.needed_line(design, even)
    yield QuizRow("needed", _("Calculated approach, m"), {"value": Number(even.needed, needed, 0.015, decimals=0)})
    for way in WAYS:
        laid, name = bench.approach(way), APPROACHES[way]
        yield row(
            f"{way}-length", _("{approach}: length, m", approach=name), laid.length, working.rounding_line(laid), 1
        )
        # Just under a whole second, a warning time rounded to tenths rightly gives the next one.
        clear_cut = laid.excess_s % 1 < 0.9
        delay = Number(laid.delay, working.delay_line(design, laid), 0, 1, decimals=0, never_more=clear_cut)
        yield QuizRow(f"{way}-delay", _("{approach}: delay, s", approach=name), {"value": delay})


def _cells(outputs: Outputs, why: Text) -> dict[str, Choice | Number]:
    ringing = _("{why} The bell rings while a train is announced, until any booms are down.", why=why)
    cells: dict[str, Choice | Number] = {
        "light": Choice({str(key): words for key, words in LIGHTS.items()}, outputs.light, why),
        "bell": Choice({"on": _("rings"), "off": _("silent")}, "on" if outputs.bell else "off", ringing),
    }
    if outputs.booms != "none":
        moving = {str(key): words for key, words in BOOMS.items() if key not in ("stuck", "none")}
        cells["booms"] = Choice(moving, outputs.booms, why)
    return cells


class _Scene:
    """The attendant of a notification crossing closes it in good time, and opens it as soon as he may."""

    def __init__(self, bench: Bench, *, faulty: bool = False) -> None:
        self._bench, self.crossing = bench, Automation(bench.design, bench.delays)
        self._by_hand = bench.design.equipment == "notification"
        if faulty:
            self.crossing.fail(bench.fault)

    def after(self, seconds: float) -> Outputs:
        self.crossing.run_until(self.crossing.now + seconds)
        return self.crossing.outputs

    def announce(self, way: Way) -> "_Scene":
        self.crossing.detect(way, True)
        self.after(self._bench.delays[way])
        return self

    def arrive(self) -> "_Scene":
        self.after(ATTENDANT_S)
        if self._by_hand and self.crossing.outputs.notice:
            self.crossing.press("close")
        self.after(self._bench.design.warning - ATTENDANT_S)
        return self

    def clear(self, way: Way) -> "_Scene":
        self.crossing.detect(way, False)
        self.crossing.open()
        return self


def _situations(bench: Bench) -> Iterator[tuple[str, Text, Outputs, Text]]:
    equipment = bench.design.equipment
    why = _("An attended crossing's two-lamp signals are dark; an unattended one's show a flashing white.")
    yield "idle", _("No train"), _Scene(bench).after(0), why
    why = _("The reds and the bell come first; booms wait, so that vehicles can leave the crossing.")
    if equipment == "notification":
        why = _("Notification only rings the bell; the lights and booms wait for the attendant.")
    title = _("{time} s after an even train is announced", time=_EARLY_S)
    yield "announced", title, _Scene(bench).announce("even").after(_EARLY_S), why
    why = _("The warning time is long enough for the crossing to close fully.")
    yield "arrived", _("The train is at the road"), _Scene(bench).announce("even").arrive().after(0), why
    why = _("The reds go out when the train has cleared the road and any booms are fully up.")
    title = _("{time} s after its tail has cleared the road", time=_JUST_GONE_S)
    yield "cleared", title, _Scene(bench).announce("even").arrive().clear("even").after(_JUST_GONE_S), why
    both = _Scene(bench).announce("even").arrive().announce("odd").clear("even").after(_LONG_S)
    if bench.tracks == 1:
        why = _("On a single line the section beyond the crossing is ignored for a train that is going away.")
        yield "second", _("{time} s later it is still on the odd approach", time=_LONG_S), both, why
    else:
        why = _("The crossing stays closed while a train is announced on any track.")
        yield "second", _("It has gone, but an odd train was announced meanwhile"), both, why
    if equipment != "lights":
        held = _Scene(bench)
        held.crossing.press("hold")
        why = _("The hold button keeps the booms up, but leaves the lights and the bell working.")
        title = _("“Hold” has been pressed all along, and the train is at the road")
        yield "held", title, held.announce("even").arrive().after(0), why
    fault, why = FAULT_NAMES[bench.fault], _FAULT_EFFECTS[bench.fault]
    idle = _Scene(bench, faulty=True)
    idle.after(bench.delays["even"])
    yield "fault-idle", _("No train; for some minutes {fault}", fault=fault), idle.arrive().after(0), why
    title = _("The train is at the road; {fault}", fault=fault)
    yield "fault-train", title, _Scene(bench, faulty=True).announce("even").arrive().after(0), why
