"""The rig's three experiments. The commands say how its switches stand; only the last may be a pressed button."""

from collections.abc import Collection, Mapping, Sequence
from typing import TypeVar

from equipment.block.codes import ENTRY_CODES, Entry, transmitter_of
from equipment.block.decoder import WINDOW, sent
from equipment.block.direction import SingleLine
from equipment.block.exercise import AHEAD, LIGHT_NAMES, SIGNALS, three_signals
from equipment.block.faults import DISTANT_FAULTS, FAULT_NAMES, FAULTS_OF, Fault
from equipment.block.stretch import Section, Settled, approach
from labs.block.bench import ENTRY_NAMES, REFUSALS, TURNED, Bench
from labs.model import Command, Run
from railbase.errors import InputError
from railbase.text import Wording

_ = Wording("labs.block")

Key = TypeVar("Key")

COMMANDS = ("fault", "entry", "approach", "line", "direction", "exit-open", "open", "turn")
_APPROACH = ("3", "1")  # the block signal and the distant
_LINE = ("1", "2", "3")
_FAULTS: dict[str, Fault] = {fault: fault for fault in FAULTS_OF["coded"]}
_DISTANT: dict[str, Fault] = {fault: fault for fault in (*FAULTS_OF["coded"], *DISTANT_FAULTS)}
_ENTRIES: dict[str, Entry] = {entry: entry for entry in ENTRY_NAMES}
_WAYS = {"odd": True, "even": False}


def run(asked: Run[Bench]) -> object:
    return {
        "window": WINDOW,
        "faults": FAULT_NAMES,
        "lights": LIGHT_NAMES,
        "entries": ENTRY_NAMES,
        "signals": _signals(asked.settings, asked.commands),
        "ahead": sent(AHEAD, transmitter_of(len(SIGNALS))),
        "approach": _approach(asked.commands),
        "line": _line(asked.commands),
    }


def _one_of(known: Mapping[str, Key], typed: object, place: str) -> Key:
    if typed not in known:
        raise InputError(_("expected one of {options}", options=list(known)), place)
    return known[str(typed)]


def _shown(name: str, section: Section, settled: Settled) -> dict[str, object]:
    return {
        "name": name,
        "occupied": section.occupied,
        "faults": sorted(section.faults),
        **settled._asdict(),
        "sent": sent(settled.location.code, settled.transmitter),
    }


def _signals(bench: Bench, commands: Sequence[Command]) -> list[object]:
    faults: dict[Fault, set[int]] = {"red-lamp": set(bench.red_lamp_out), "broken-rail": set(bench.broken_rail)}
    for each in commands:
        if each.do == "fault":
            number = _one_of({str(number): number for number in SIGNALS}, each.target, "target")
            faults.setdefault(_one_of(_FAULTS, each.value, "value"), set()).add(number)
    settled = three_signals(bench.occupied, faults)
    return [
        _shown(str(n), Section(n in bench.occupied, frozenset(f for f in faults if n in faults[f])), settled[n])
        for n in SIGNALS
    ]


def _sections(commands: Collection[Command], do: str, faults: Mapping[str, Mapping[str, Fault]]) -> list[Section]:
    """``faults`` are those that each section may have, by its name."""
    sections = dict.fromkeys(faults, Section())
    for each in commands:
        if each.do == do:
            known, section = _one_of(faults, each.target, "target"), sections[each.target]
            if each.value == "occupied":
                sections[each.target] = section._replace(occupied=True)
            else:
                sections[each.target] = section._replace(faults=section.faults | {_one_of(known, each.value, "value")})
    return list(sections.values())


def _approach(commands: Sequence[Command]) -> object:
    entry = _one_of(_ENTRIES, next((each.value for each in commands if each.do == "entry"), "red"), "value")
    sections = _sections(commands, "approach", dict(zip(_APPROACH, (_FAULTS, _DISTANT), strict=True)))
    code, transmitter = ENTRY_CODES[entry], transmitter_of(len(sections))
    return {
        "entry": {"aspect": entry, "code": code, "transmitter": transmitter, "sent": sent(code, transmitter)},
        "signals": list(map(_shown, _APPROACH, sections, approach(sections, entry))),
    }


def _line(commands: Sequence[Command]) -> object:
    given = {each.do: each.value for each in commands}
    marked = _sections(commands, "line", dict.fromkeys(_LINE, _DISTANT))
    line = SingleLine(
        tuple(each._replace(faults=each.faults - {"line-wire"}) for each in marked),
        _one_of(_WAYS, given.get("direction", "odd"), "value"),
        "exit-open" in given,
        any("line-wire" in each.faults for each in marked),
    ).reviewed()
    outcome = None
    if "open" in given:
        outcome = line.opened(_one_of(_WAYS, given["open"], "value"))
    elif "turn" in given:
        outcome = line.turned()
    message = REFUSALS[outcome] if isinstance(outcome, str) else TURNED if outcome and outcome.odd != line.odd else None
    line = outcome if isinstance(outcome, SingleLine) else line
    settled = line.settled if line.odd else line.settled[::-1]
    return {
        "odd": line.odd,
        "exit_open": line.exit_open,
        "clear": line.proved_clear,
        "wire_broken": line.wire_broken,
        "refused": isinstance(outcome, str),
        "message": message,
        "lights": {way: line.lights(odd) for way, odd in _WAYS.items()},
        "ahead": sent(line.settled[-1].fed, transmitter_of(len(settled))),
        "sections": list(map(_shown, _LINE, line.sections, settled)),
    }
