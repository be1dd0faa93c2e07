"""What a signal shows when a lamp has failed. It is never more than it would have shown."""

from collections.abc import Callable

from interlocking.model import Aspect, Light

_COLOURS: dict[Light, str] = {"flashing-yellow": "yellow", "flashing-green": "green", "flashing-white": "white"}


def proved(aspect: Aspect, out: Callable[[str], bool]) -> Aspect | None:
    """None where no proceed aspect is left: one yellow of two, lit alone, would promise the straight track."""
    if not any(out(_COLOURS.get(light, light)) for light in aspect):
        return aspect
    if "stripe" in aspect and out("stripe") and len(aspect) > 2:
        return proved(aspect[:-1], out)
    if aspect == ("green",) and not out("yellow"):
        return ("yellow",)
    return None
