"""What the student predicts: the variant's relays and aspects, the station approach and the change of direction."""

from collections.abc import Iterator

from equipment.block.codes import CODES, ENTRY_CODES, Code, Entry, Light
from equipment.block.direction import SingleLine
from equipment.block.exercise import LIGHT_NAMES, RELAY_STATES
from equipment.block.stretch import Section, Settled, approach
from labs.block.bench import ENTRY_NAMES, REFUSALS, TURNED, Bench
from labs.model import Case, Choice, Quiz, QuizRow, Words
from railbase.text import Text, Wording

_ = Wording("labs.block")

_CODES: dict[str, Words] = {"none": _("no code")} | {code: code for code in CODES}
_BLOCK_LIGHTS: tuple[Light, ...] = ("red", "yellow", "green", "dark")
_DISTANT_LIGHTS: tuple[Light, ...] = ("red", "yellow", "flashing-yellow", "flashing-green", "green")
_ASKED_ENTRIES: tuple[Entry, ...] = ("red", "yellow", "green", "two-yellows", "two-yellows-flashing")

_CLEAR = (Section(),) * 3
_LINES = {
    "clear": (_("The line is clear, and the exit signals are closed"), SingleLine(_CLEAR)),
    "train": (_("A train is on the middle section"), SingleLine((Section(), Section(True), Section()))),
    "exit": (_("The line is clear, and station A's exit signal is open"), SingleLine(_CLEAR, exit_open=True)),
    "rail": (
        _("The line is clear, but a rail is broken"),
        SingleLine((Section(), Section(faults=frozenset({"broken-rail"})), Section())),
    ),
}


def quizzes(case: Case[Bench]) -> Iterator[Quiz]:
    relays = {
        name: _("Relay {name}", name=letter)
        for name, letter in zip(("pulse", "yellow", "green", "lamp"), "ИЖЗО", strict=True)
    }
    columns = relays | {"aspect": _("Aspect"), "code": _("Code to the rear")}
    rows = [_signal(number, each, case.settings) for number, each in case.settings.settled().items()]
    yield Quiz("signals", _("Three signals"), _("Signal"), columns, rows)
    columns = {"fed": _("Its code"), "aspect": _("The distant's aspect"), "code": _("The distant's code")}
    yield Quiz("approach", _("Station approach"), _("Entry signal"), columns, list(map(_entry, _ASKED_ENTRIES)))
    columns = {"result": _("The direction"), "even": _("Even block signals afterwards")}
    corner = _("The odd direction is set, and station B presses ОН")
    yield Quiz(
        "direction", _("Change of direction"), corner, columns, [_turn(key, *each) for key, each in _LINES.items()]
    )


def _light(options: tuple[Light, ...], right: Light, why: Text) -> Choice:
    return Choice({light: LIGHT_NAMES[light] for light in options}, right, why)


def _code(right: Code | None, why: Text) -> Choice:
    return Choice(_CODES, right or "none", why)


def _relay(up: bool, why: Text) -> Choice:
    return Choice({"up": RELAY_STATES[True], "down": RELAY_STATES[False]}, "up" if up else "down", why)


def _signal(number: int, settled: Settled, bench: Bench) -> QuizRow:
    if number in bench.occupied:
        arrives = _("The train's wheels shunt section {number}П, so no code arrives.", number=number)
    elif number in bench.broken_rail:
        arrives = _("No code gets past the broken rail in {number}П.", number=number)
    elif settled.accepted:
        arrives = _("Code {code} arrives from ahead.", code=settled.accepted)
    else:
        arrives = _("The signal ahead is dark and sends no code, so the red moves back.")

    def why(rule: Text) -> Text:
        return _("{arrives} {rule}", arrives=arrives, rule=rule)

    state, pulsing = settled.location, {"pulsing": _("pulsing"), "down": RELAY_STATES[False]}
    aspect = _("No code gives red, КЖ gives yellow, and Ж or З gives green; a signal whose lamp has failed is dark.")
    cells = {
        "pulse": Choice(pulsing, "pulsing" if settled.heard else "down", why(_("Relay И repeats its pulses."))),
        "yellow": _relay(state.yellow_relay, why(_("Relay Ж is up on any code."))),
        "green": _relay(state.green_relay, why(_("Relay З is up on codes Ж and З."))),
        "lamp": _relay(state.lamp_relay, _("Relay О is up while the red lamp's filament is whole, lit or not.")),
        "aspect": _light(_BLOCK_LIGHTS, state.light, why(aspect)),
        "code": _code(state.code, why(_("Red sends КЖ if relay О is up; yellow sends Ж, and green sends З."))),
    }
    return QuizRow(str(number), str(number), cells)


def _entry(entry: Entry) -> QuizRow:
    distant = approach([Section()], entry)[0].location
    fed = _("The entry signal sends КЖ at red, Ж with one or two yellows, and З at green.")
    aspect = _("The distant is yellow before a closed entry signal, flashes for a side track, and is otherwise green.")
    cells = {
        "fed": _code(ENTRY_CODES[entry], fed),
        "aspect": _light(_DISTANT_LIGHTS, distant.light, aspect),
        "code": _code(distant.code, _("A steady yellow sends Ж; a flashing light or a green sends З.")),
    }
    return QuizRow(entry, ENTRY_NAMES[entry], cells)


def _turn(key: str, title: Text, line: SingleLine) -> QuizRow:
    outcome = line.turned()
    after, why = (line, REFUSALS[outcome]) if isinstance(outcome, str) else (outcome, TURNED)
    dark = set(after.lights(odd=False)[1:]) == {"dark"}
    cells = {
        "result": Choice({"turned": _("changes"), "refused": _("stays")}, "refused" if after.odd else "turned", why),
        "even": Choice(
            {"lit": _("lit"), "dark": _.context("signals", "dark")},
            "dark" if dark else "lit",
            _("Only the block signals of the direction that is set are lit."),
        ),
    }
    return QuizRow(key, title, cells)
