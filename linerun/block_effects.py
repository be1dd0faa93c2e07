"""Why a block system's headway differs from the calculated one, and what a fault does to it, in words."""

from equipment.block.faults import Fault
from linerun.automatic_block import Failure
from linerun.comparison import MINUTE_S, Comparison
from railbase.text import Text, Wording

_ = Wording("linerun")


def effect_of(comparison: Comparison) -> Text | None:
    """None for the equipment that the formula assumes."""
    choice, protective, road = comparison.installed.choice, comparison.installed.protective, comparison.setting.road
    if choice.system == "semi-automatic":
        return _(
            "The formula is for automatic block. Semi-automatic block has no block signals and holds one train at a "
            "time: the next waits {minutes:.2f} min for it to arrive complete, and {seconds} s more for the "
            "confirmation and a new consent.",
            minutes=road.pace.seconds(road.pace.places[0], road.signals[-1] + road.train_length) / MINUTE_S,
            seconds=choice.exchange_s,
        )
    if choice.system == "tone" and any(protective):
        return _(
            "The formula frees a block as the tail leaves it. The tone block keeps it closed until the tail has also "
            "left the protective section and its extra shunting zone, up to {metres:.0f} m further on.",
            metres=max(protective),
        )
    if choice.system == "coded" and choice.decoder_s:
        return _(
            "The formula takes the aspects to change at once. Here each decoder needs {seconds} s to accept a better "
            "code, and only then sends its own to the rear, so the delays of successive signals add up.",
            seconds=choice.decoder_s,
        )
    return None


def failure_of(comparison: Comparison, failure: Failure) -> Text:
    system, signal = comparison.installed.choice.system, comparison.spacing.posts[failure.signal].called
    if system == "semi-automatic":
        said = _SEMI_AUTOMATIC[failure.fault]
    elif system == "tone":
        said = _(
            "The receiver of the first circuit beyond boundary {signal} gets no keyed tone, so the circuit reads "
            "occupied. The boundary is closed, and so is the one before it, if that circuit is its protective section.",
            signal=signal,
        )
    else:
        said = _coded(signal)[failure.fault]
    return _("{effect} The fault is mended at minute {minute}.", effect=said, minute=failure.mended / MINUTE_S)


def _coded(signal: Text | str) -> dict[Fault, Text]:
    return {
        "red-lamp": _(
            "While its block is occupied, signal {signal} is dark and sends no code, so the red moves back to the "
            "signal before it.",
            signal=signal,
        ),
        "broken-rail": _("No code gets past the broken rail, so signal {signal} shows red.", signal=signal),
        "joint": _(
            "Signal {signal} hears its own code through the joint. Its decoder rejects it, and the signal shows red.",
            signal=signal,
        ),
        "steady-current": _("A steady current is no code, so signal {signal} shows red.", signal=signal),
    }


_SEMI_AUTOMATIC: dict[Fault, Text] = {
    "line-wire": _("No consent comes over the broken wire, so the exit signal stays closed."),
    "arrival-sensor": _("The arrival is not registered and cannot be confirmed, so the line stays blocked."),
    "broken-rail": _("Semi-automatic block has no track circuits on the line, so it does not notice a broken rail."),
}
