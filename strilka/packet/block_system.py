"""The block system's part of a trial run: its form, its faults, its codes and its frequency plan."""

from blocksignals.chainage import chainage
from blocksignals.model import Spacing
from equipment.block.choice import FIGURES_OF, BlockChoice, System
from equipment.block.codes import transmitter_of
from equipment.block.faults import FAULT_NAMES, FAULTS_OF, Fault
from equipment.block.frequencies import Circuit
from equipment.block.line import BlockSystem
from equipment.block.semi_automatic import Phase, SemiAutomaticBlock
from linerun.automatic_block import Failure
from linerun.block_plan import TrackPlan, frequency_plan, protective_sections
from linerun.comparison import MINUTE_S, Comparison
from railbase.errors import InputError
from railbase.files import Document
from railbase.settings import form_of
from railbase.text import Language, Text, Wording

_ = Wording("strilka.packet")

# A yellow or green lamp goes dark as it is called for, which may be too late for a train to stop.
_LAB_ONLY: tuple[Fault, ...] = ("yellow-lamp", "green-lamp")
_OF_A_BLOCK_SIGNAL: tuple[Fault, ...] = ("red-lamp", "joint")

_ABOUT: dict[System, Text] = {
    "coded": _(
        "Each signal sends КЖ, Ж or З through the rails towards the train. With no decoder delay the aspects change "
        "at once, as the formula assumes. A real decoder needs about 5 s, and that is lost at every signal that has "
        "to change."
    ),
    "tone": _(
        "There are no block signals or insulated joints: boards mark the boundaries, and the display's lamps show "
        "whether each is open. Behind a train lies an uncoded protective section, and behind that a block with КЖ."
    ),
    "semi-automatic": _(
        "The line has no block signals and no codes. The far station consents, the exit signal opens once, and the "
        "line stays blocked until the train's arrival is confirmed."
    ),
}
_PHASES: dict[Phase, Text] = {
    "free": _("The arrival is confirmed, and the line is free."),
    "consented": _("The far station has consented."),
    "open": _("Consent is given: one train may leave."),
    "blocked": _("A train has left, and the line is blocked."),
    "arrived": _("The train has arrived; the confirmation is awaited."),
}


def fault_places(comparison: Comparison) -> dict[Fault, range]:
    """The signals at or beyond which each of the system's faults may be put."""
    blocks = comparison.setting.road.blocks
    faults = (fault for fault in FAULTS_OF[comparison.installed.choice.system] if fault not in _LAB_ONLY)
    return {fault: places for fault in faults if (places := range(fault in _OF_A_BLOCK_SIGNAL, blocks))}


def failure_asked(comparison: Comparison, fault: Fault | None, signal: int | None, minutes: float) -> Failure | None:
    if fault is None:
        return None
    if not (places := (known := fault_places(comparison)).get(fault)):
        raise InputError(_("this line and its block system can have only: {faults}", faults=list(known)), "fault")
    if signal is None:
        signal = places[len(places) // 2]
    if signal not in places:
        cause = _("expected a whole number from {low} to {high}", low=places[0], high=places[-1])
        raise InputError(cause, "fault_signal")
    return Failure(fault, signal, minutes * MINUTE_S)


def block_reply(spacing: Spacing, comparison: Comparison, failure: Failure | None, language: Language) -> Document:
    choice = comparison.installed.choice
    own = ("system", *FIGURES_OF[choice.system])
    tracks = frequency_plan(spacing, choice) if choice.system == "tone" else ()
    coded = comparison.setting.road.signals if choice.system == "coded" else ()
    return {
        "system": choice.system,
        "about": _ABOUT[choice.system].render(language),
        "form": [field for field in form_of(choice, language) if field["name"] in own],
        "faults": [
            {"fault": fault, "title": FAULT_NAMES[fault].render(language), "signals": list(places)}
            for fault, places in fault_places(comparison).items()
        ],
        "failure": failure and {"fault": failure.fault, "signal": failure.signal},
        "transmitters": [transmitter_of(signal) for signal in range(len(coded))],
        "tracks": [_track(spacing, track, choice, language) for track in tracks],
    }


def block_film(system: BlockSystem, language: Language) -> Document:
    """``codes`` is null for a system that has none; otherwise each signal starts with З."""
    if isinstance(system, SemiAutomaticBlock):
        phases = [(round(time, 2), _PHASES[phase].render(language)) for time, phase in system.phases]
        return {"codes": None, "phases": phases}
    return {"codes": [(round(time, 2), *sending) for time, *sending in system.sendings], "phases": []}


def _track(spacing: Spacing, track: TrackPlan, choice: BlockChoice, language: Language) -> Document:
    boards: dict[int, list[str]] = {}
    protected: list[tuple[int, int, str]] = []
    for own in spacing.ways:
        if own.way in track.ways:
            sign = spacing.line.direction(own.way).sign
            for post in own.posts[1:]:
                boards.setdefault(post.at, []).append(post.name)
            for post, length in zip(own.signals, protective_sections(spacing, own.way, choice), strict=True):
                protected.append(
                    (min(post.at, post.at + sign * length), max(post.at, post.at + sign * length), post.name)
                )

    def end(at: int, circuit: Circuit) -> Document:
        generator = circuit.generator if circuit.fed_at == at else None
        return {"place": chainage(at).render(language), "generator": generator, "boards": boards.get(at, [])}

    if len(track.ways) > 1:
        title = _("The single track")
    else:
        title = _("Track I, odd trains") if track.ways == ("odd",) else _("Track II, even trains")
    return {
        "title": title.render(language),
        "circuits": [
            {
                "start": end(each.start, each),
                "length": each.end - each.start,
                **each.tone._asdict(),
                "protective": [name for low, high, name in protected if low <= each.start and each.end <= high],
            }
            for each in track.circuits
        ],
        "end": end(track.circuits[-1].end, track.circuits[-1]) if track.circuits else None,
    }
