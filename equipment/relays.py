"""The three kinds of direct-current relay. Each is a value: `fed` gives the relay once its armatures have settled."""

from typing import Literal, NamedTuple

Polarity = Literal["normal", "reverse"]
Feed = Polarity | None  # None is no current
Contact = tuple[int, int]  # the common terminal, and the one that it touches


def neutral_contact(up: bool, group: int = 1) -> Contact:
    """11 is common, 12 front and 13 back; the second group is 21, 22 and 23."""
    common = 10 * group + 1
    return common, common + (1 if up else 2)


def polar_contact(polarity: Polarity, group: int = 1) -> Contact:
    """111 is common, 112 normal and 113 reverse; the second group is 121, 122 and 123."""
    common = 100 + 10 * group + 1
    return common, common + (1 if polarity == "normal" else 2)


class Neutral(NamedTuple):
    """НМШ: picks up on either polarity, and drops by its own weight."""

    up: bool = False

    def fed(self, feed: Feed) -> "Neutral":
        return Neutral(feed is not None)

    def closed(self, group: int = 1) -> tuple[Contact, ...]:
        return (neutral_contact(self.up, group),)


class Polarised(NamedTuple):
    """ПМШ: follows the polarity, and stays put without current."""

    polarity: Polarity = "normal"

    def fed(self, feed: Feed) -> "Polarised":
        return Polarised(feed or self.polarity)

    def closed(self, group: int = 1) -> tuple[Contact, ...]:
        return (polar_contact(self.polarity, group),)


class Combined(NamedTuple):
    """КМШ: a neutral and a polarised armature on one core."""

    up: bool = False
    polarity: Polarity = "normal"

    def fed(self, feed: Feed) -> "Combined":
        return Combined(feed is not None, feed or self.polarity)

    def closed(self, group: int = 1) -> tuple[Contact, ...]:
        return neutral_contact(self.up, group), polar_contact(self.polarity, group)

    @property
    def passes(self) -> Feed:
        """Which way a circuit goes through its front contact and then its polarised one."""
        return self.polarity if self.up else None

    @property
    def lamp(self) -> Literal["red", "yellow", "green"]:
        """As the driver of a three-aspect signal."""
        return "red" if not self.up else "green" if self.polarity == "normal" else "yellow"


Relay = Neutral | Polarised | Combined
