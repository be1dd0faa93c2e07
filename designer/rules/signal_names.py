"""N3 and N4: the names of signals."""

from designer import measures
from designer.layout import FreeEnd
from designer.plan import Plan, Signal
from designer.remedies.remedy import routine
from designer.remedies.renaming import renaming, renumbering
from designer.rules.numbering import out_of_turn, repeats, unnamed, wrong_parity
from designer.rules.rule import Breaches, error, rule
from designer.spelling import shunt_number
from railbase.lookalikes import cyrillic
from railbase.text import Wording

_ = Wording("designer")


@rule(
    "N3",
    _(
        "A train signal's name begins with the direction of its trains: Н for odd and Ч for even. An exit signal adds "
        "its track's number (НI, Ч4). An entry signal adds the neighbour's letter only where several lines come in one "
        "direction, and an extra entry signal ends in д (Нд)."
    ),
    follows=("N5", "S1", "S2", "S3"),
)
def train_signal_names(plan: Plan) -> Breaches:
    signals = [signal for signal in plan.signals if signal.kind != "shunt"]
    yield from unnamed(
        signals, lambda n: _.plural("{n} train signal has no name.", "{n} train signals have no name.", n=n)
    )
    # Of two train signals with one name, the one that has no right to it is reported as misnamed too.
    yield from (breach.fixed_by(None) for breach in repeats(signals))
    taken = {signal.name for signal in signals}
    for signal in signals:
        if not signal.entry.name:
            continue
        letter, track = plan.site.letter(signal.way), measures.track_behind(plan, signal)
        if "entry" in signal.kind:
            wanted = _entry_names(plan, signal)
        elif track and track.entry.name:
            number = track.name.removesuffix("П")
            wanted = [f"{letter}М{number}", letter + number] if signal.kind == "route" else [letter + number]
        else:
            wanted = [letter + signal.name[1:]]
        if signal.name.casefold() not in (name.casefold() for name in wanted) or signal.name[0] != letter:
            name = next((name for name in wanted if "entry" not in signal.kind or name not in taken), wanted[0])
            text = _("Signal {signal} must be named {wanted}.", signal=signal.name, wanted=name)
            remedy = routine(renaming(signal, name, signals))
            yield error("misnamed", text, signal, *([track] if track else [])).fixed_by(remedy)


def _entry_names(plan: Plan, signal: Signal) -> list[str]:
    site = plan.site
    letter, ending = site.letter(signal.way), "д" if signal.kind == "extra-entry" else ""
    line = site.layout.ahead(signal.link, -signal.way)
    if not isinstance(line, FreeEnd) or line not in site.lines:
        return [signal.name]
    beside = [site.ends[end] for end in site.lines if end.inward == line.inward]
    own = site.ends[line]
    stems = [letter]
    if len({entry.towards for entry in beside}) > 1:
        # Any letter of the neighbour's name will do, or its beginning, so long as the signals' names differ.
        name = cyrillic("".join(filter(str.isalnum, (own.towards or "").removeprefix("ст."))).upper())
        stems = [letter + part for part in (*name, *(name[:length] for length in range(len(name) + 1)))]
        stems = [stem for stem in stems if stem != letter] or stems
    if sum(e.towards == own.towards and (e.traffic == "out") == (own.traffic == "out") for e in beside) > 1:
        stems += [f"{stem}{number}" for stem in stems for number in range(1, len(beside) + 1)]
    return [stem + ending for stem in stems]


@rule(
    "N4",
    _(
        "A shunting signal is М with a number: odd in the odd throat and even in the even one, whichever way it faces. "
        "The numbers rise from the line towards the axis."
    ),
)
def shunting_signal_names(plan: Plan) -> Breaches:
    signals = [signal for signal in plan.signals if signal.kind == "shunt"]
    yield from unnamed(
        signals, lambda n: _.plural("{n} shunting signal has no name.", "{n} shunting signals have no name.", n=n)
    )
    yield from repeats(signals)
    numbers = {}
    for signal in signals:
        if number := shunt_number(signal.name):
            numbers[signal] = number
            if number % 2 != plan.site.odd_throat(signal.at[0]):
                yield error("parity", wrong_parity(plan, signal.at[0], signal.name), signal).fixed_by(
                    renumbering(signal)
                )
        elif signal.entry.name:
            text = _("A shunting signal is named М with a number, not “{name}”.", name=signal.name)
            yield error("misnamed", text, signal).fixed_by(renumbering(signal))
    for signal, other, outer in out_of_turn(plan, numbers):
        names = {"signal": signal.name, "other": other.name}
        text = _("{signal} stands nearer the axis than {other}, so its number must be the higher.", **names)
        if outer:
            text = _("{signal} stands further from the axis than {other}, so its number must be the lower.", **names)
        yield error("order", text, signal, other).fixed_by(renumbering(signal, other))
