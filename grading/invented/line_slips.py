"""Block signals and the capacity as a student enters them, and their typical mistakes."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from random import Random

from blocksignals.line import WAYS
from blocksignals.model import PlacedSignal, PlacedWay, Spacing
from capacity.file import CapacityCase
from coursework.project import Blocks
from exercises.capacity_steps import Question, questions
from railbase.text import number

Slip = Callable[[Blocks, Random], Blocks]


def placed_as(spacing: Spacing, blocks: Blocks) -> Blocks:
    ways: dict[str, object] = {
        way.way: PlacedWay(
            signals=tuple(
                PlacedSignal(id=f"{way.way}-s{index}", at=signal.at, t_sign=signal.t_sign)
                for index, signal in enumerate(way.signals, 1)
            )
        )
        for way in spacing.ways
    }
    return blocks.model_copy(update={**ways, "method": None, "auto": ()})


def _edited(blocks: Blocks, chance: Random, edit: Callable[[list[PlacedSignal]], list[PlacedSignal]]) -> Blocks:
    way = chance.choice(WAYS)
    signals = list(blocks.way(way).signals)
    return blocks.model_copy(update={way: PlacedWay(signals=tuple(edit(signals)))}) if len(signals) > 2 else blocks


def long_approach(blocks: Blocks, chance: Random) -> Blocks:
    """The distant signal is spaced like any other, a short block after the one before it."""

    def edit(signals: list[PlacedSignal]) -> list[PlacedSignal]:
        *others, before, distant = signals
        metres = chance.randint(780, 960) * (1 if distant.at > before.at else -1)
        return [*others, before, distant.model_copy(update={"at": before.at + metres})]

    return _edited(blocks, chance, edit)


def short_block(blocks: Blocks, chance: Random) -> Blocks:
    def edit(signals: list[PlacedSignal]) -> list[PlacedSignal]:
        index = chance.randrange(1, len(signals) - 1)
        before, signal = signals[index - 1 : index + 1]
        metres = chance.randint(850, 990) * (1 if signal.at > before.at else -1)
        return [*signals[:index], signal.model_copy(update={"at": before.at + metres}), *signals[index + 1 :]]

    return _edited(blocks, chance, edit)


def forgotten_block_signal(blocks: Blocks, chance: Random) -> Blocks:
    def edit(signals: list[PlacedSignal]) -> list[PlacedSignal]:
        gone = chance.choice(signals[1:-1])
        return [signal for signal in signals if signal is not gone]

    return _edited(blocks, chance, edit)


# With how often each is made.
SLIPS: dict[Slip, int] = {long_approach: 3, short_block: 4, forgotten_block_signal: 2}


def worked_capacity(case: CapacityCase, slip: Random | None) -> dict[str, str | None]:
    """With ``slip``, one step has one of its usual slips, which the later steps carry forward."""
    steps = questions(case)
    figures = _figures(steps)
    if slip:
        wrong = [
            (step, value)
            for step in steps
            for value, _why in step.slips(figures)
            if step.kind != "section" and value > 0 and abs(value - figures[step.key]) > Fraction(1, 5)
        ]
        if wrong:
            at, value = slip.choice(wrong)
            figures = _figures([replace(at, value=lambda _earlier: value) if step is at else step for step in steps])
    return {key: number(round(float(value), 2), "uk") for key, value in figures.items()}


def _figures(steps: list[Question]) -> dict[str, Fraction]:
    figures: dict[str, Fraction] = {}
    for step in steps:
        figures[step.key] = step.value(figures)
    return figures
