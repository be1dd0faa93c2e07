"""N1 and N2: the numbers and pairs of switches."""

from itertools import pairwise

from designer.plan import Plan, Switch
from designer.remedies.remedy import Remedy, setting, with_values
from designer.remedies.renaming import renumbering
from designer.rules.numbering import out_of_turn, repeats, unnamed, wrong_parity
from designer.rules.rule import Breaches, error, rule
from designer.spelling import switch_number
from railbase.text import Wording

_ = Wording("designer")


def _runs(plan: Plan) -> list[list[Switch]]:
    """The switches that are numbered in sequence: each crossover, and each ladder's stretch within one throat."""
    site = plan.site
    runs = [list(both) for both in site.patterns.crossovers.values() if len({site.side(t.at[0]) for t in both}) == 1]
    for ladder in site.patterns.ladders:
        runs.append([ladder[0]])
        for before, turnout in pairwise(ladder):
            apart = before in site.patterns.partner or turnout in site.patterns.partner
            if apart or site.side(before.at[0]) != site.side(turnout.at[0]):
                runs.append([])
            runs[-1].append(turnout)
    ordered = (sorted(run, key=lambda turnout: site.rank(turnout.at)) for run in runs if len(run) > 1)
    return [[plan.switch_at[turnout] for turnout in run] for run in ordered]


@rule(
    "N1",
    _(
        "Switches have odd numbers in the throat where odd trains arrive, and even numbers in the other. The numbers "
        "rise from the line towards the axis. A crossover or a ladder takes its turn by its outermost switch."
    ),
)
def switch_numbers(plan: Plan) -> Breaches:
    yield from unnamed(
        plan.switches, lambda n: _.plural("{n} switch has no number.", "{n} switches have no number.", n=n)
    )
    yield from repeats(plan.switches)
    numbers = {}
    for switch in plan.switches:
        if number := switch_number(switch.name):
            numbers[switch] = number
            if number % 2 != plan.site.odd_throat(switch.at[0]):
                yield error("parity", wrong_parity(plan, switch.at[0], switch.name), switch).fixed_by(
                    renumbering(switch)
                )
        elif switch.entry.name:
            text = _("A switch is named by a number, not “{name}”.", name=switch.name)
            yield error("not-a-number", text, switch).fixed_by(renumbering(switch))
    runs = _runs(plan)
    followers = {switch for run in runs for switch in run[1:]}
    pairs = list(out_of_turn(plan, {switch: n for switch, n in numbers.items() if switch not in followers}))
    for run in runs:
        pairs += [(a, b, True) for a, b in pairwise(run) if numbers.get(a, 0) == numbers.get(b, -1) + 2]
    for switch, other, outer in pairs:
        names = {"switch": switch.name, "other": other.name}
        text = _("Switch {switch} lies nearer the axis than switch {other}, so its number must be the higher.", **names)
        if outer:
            text = _(
                "Switch {switch} lies further from the axis than switch {other}, so its number must be the lower.",
                **names,
            )
        yield error("order", text, switch, other).fixed_by(renumbering(switch, other))


@rule(
    "N2",
    _(
        "The two switches of a crossover are always thrown together, so they are paired and numbered in sequence "
        "(2/4). The switches of a ladder are numbered in sequence too (10, 12, 14)."
    ),
    follows=("N1",),
)
def pairs_and_sequences(plan: Plan) -> Breaches:
    for both in plan.site.patterns.crossovers.values():
        first, second = (plan.switch_at[turnout] for turnout in both)
        if first.entry.name and second.entry.name and not first.pair:
            text = _(
                "Switches {first} and {second} form a crossover; make each the other's pair.",
                first=first.name,
                second=second.name,
            )
            yield error("unpaired", text, first, second).fixed_by(_pairing(first, second))
    for switch in plan.switches:
        if switch.entry.pair and switch.turnout not in plan.site.patterns.partner:
            text = _("Switch {switch} is in no crossover, so it has no pair.", switch=switch.name)
            yield error("false-pair", text, switch).fixed_by(setting(_("Remove the pair"), switch.entry, pair=None))
    for run in _runs(plan):
        for first, second in pairwise(run):
            a, b = switch_number(first.name), switch_number(second.name)
            if a and b and abs(a - b) != 2:
                text = _(
                    "Switches {first} and {second} are neighbours in a crossover or a ladder; number them in "
                    "sequence, as {first} and {wanted}.",
                    first=first.name,
                    second=second.name,
                    wanted=a + 2,
                )
                yield error("sequence", text, second, first).fixed_by(renumbering(second, first))


def _pairing(first: Switch, second: Switch) -> Remedy:
    settings = [(first.entry, {"pair": second.name}), (second.entry, {"pair": first.name})]
    return Remedy(_("Pair them"), lambda plan: [with_values(plan, settings)], routine=True)
