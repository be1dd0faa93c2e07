"""Each rule is broken alone, on a level line run at 1000 m/min:

А   Ч→       8        6        4        2       Ч→  Б
0  1000    2500     4500     6500     8500   10000
   ←Н        1        3        5        7       ←Н
"""

import pytest

from blocksignals.engine import check
from tests.blocksignals.lines import breaches, placement, steady, traffic

LINE = steady(9000)
GOOD = [2500, 4500, 6500, 8500]


def judged(even=GOOD, odd=GOOD, line=LINE, headway=10, tracks=2, **fields):
    return check(line, traffic(headway, tracks=tracks), placement(even, odd, **fields))


def faults(spacing):
    return [(f.rule, f.key, f.severity) for f in spacing.findings if f.severity != "advice"]


def test_a_sound_layout_in_any_order():
    spacing = judged(GOOD[::-1], headway=7, tracks=1)
    assert spacing.findings == ()
    assert [signal.headway for signal in spacing.even.posts] == [7, 7, 6.5, None, None, None]
    assert [signal.name for signal in spacing.odd.posts] == ["Н", "7", "5", "3", "1", "Н"]


@pytest.mark.parametrize(
    ("even", "fault"),
    [
        ([1999, 4500, 6500, 8500], ("B1", "short", "error")),
        ([2500, 5101, 6500, 8500], ("B1", "long", "error")),
        ([*GOOD, 10_000], ("B1", "off-the-line", "error")),
        ([*GOOD, {"at": 4500, "special": True}], ("B1", "short", "error")),
        ([2500, 4500, 6500, 8499], ("B2", "long-approach", "error")),
        ([2500, 3500, 4500, 6500, 8500], ("B4", "too-many", "error")),
        ([2500, {"at": 4500, "name": "4"}, 6500, 8500], ("B8", "number", "error")),
    ],
)
def test_one_breach(even, fault):
    doubled = any(isinstance(signal, dict) and signal.get("special") for signal in even)
    assert faults(judged(even, headway=7 if doubled else 10)) == [fault]


def test_the_limits_themselves_are_allowed():
    assert faults(judged([2000, 4600, 6500, 8500])) == []


def test_a_specially_signalled_short_block_is_a_warning():
    assert faults(judged([1900, 4500, 6500, 8500], special_exit=True)) == [("B1", "special", "warning")]
    assert faults(judged([2500, 4500, 6700, {"at": 9200, "special": True}])) == [("B1", "special", "warning")]
    assert faults(judged([2500, 4500, {"at": 6700, "special": True}, 9200])) == [("B1", "short", "error")]


def test_a_block_shorter_than_the_braking_distance():
    line = steady(9000, even={"braking": [{"at": 0, "distance": 1800}, {"at": 9000, "distance": 900}]})
    (finding,) = judged(line=line).findings
    assert (finding.rule, finding.key, finding.objects) == ("B1", "braking", ("even-exit", "even-8"))
    assert "1500 m long; the braking distance there is 1700 m" in finding.text.render("en")


@pytest.mark.parametrize(("headway", "severity"), [(6.9, "warning"), (6, "warning"), (5.9, "error")])
def test_the_headway_may_be_a_minute_over(headway, severity):
    assert max(faults(judged(headway=headway)), key=lambda fault: fault[2] == "error") == ("B3", "exceeded", severity)


def test_b5_holds_on_a_single_line_only():
    even = [{"at": 2400, "id": "mine"}, 4500, 6500, 8500]
    assert faults(judged(even)) == []
    (finding,) = (finding for finding in judged(even, tracks=1).findings if finding.severity == "error")
    assert (finding.rule, finding.at, finding.objects) == ("B5", 2400, ("mine", "odd-1"))
    assert "на 100 м ближче до станції А" in finding.text.render("uk")
    assert faults(judged(odd=[2500, 4500, 6500, 8600], tracks=1)) == [("B5", "first-too-near", "error")]


def test_pairing_is_advised_once_and_only_where_it_breaks_nothing():
    (finding,) = judged([2500, 4700, 6500, 8500]).findings
    assert (finding.rule, finding.severity, finding.objects) == ("B6", "advice", ("even-6", "odd-3"))
    # Even 8 would leave 2700 m to the next signal, and odd 1 would be 1700 m from its entry signal.
    spacing = judged([2700, 5200, 6500, 8500], [2500, 5200, 6500, 8500])
    assert ("B6", "unpaired") not in breaches(spacing)


def test_an_extra_signal_that_pairs_with_nothing():
    assert ("B4", "needless") in breaches(judged([2600, 4600, 6600, 8600]))


def test_misnumbering_from_the_wrong_end_is_one_mistake():
    first, *rest = judged([{"at": at, "name": 2 * n} for n, at in enumerate(GOOD, 1)]).findings
    assert (first.rule, first.at, first.cause) == ("B8", 8500, None)
    assert [finding.cause for finding in rest] == [first] * 3


def test_no_signals_at_all():
    spacing = judged([], [])
    assert {rule for rule, _key, _severity in faults(spacing)} == {"B2", "B3"}
    assert spacing.headway == 10.5


def test_marks_that_do_not_cover_the_line():
    line = steady(9000, even={"minute_marks": [1500, 2500, 3500]})
    assert breaches(judged(line=line)) == {("B3", "marks-begin"), ("B3", "marks-end")}
