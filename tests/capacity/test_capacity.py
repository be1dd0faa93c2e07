import json

import pytest

from blocksignals.course import course_line
from blocksignals.engine import space
from capacity.assumed import case_for, default_case
from capacity.engine import compute
from capacity.file import capacity_from
from capacity.output import capacity_document
from railbase.errors import InputError
from reports.note.capacity import capacity_section
from reports.note.composer import Composer
from reports.note.model import Formula, Fraction, Items, NumberedTable
from strilka.cli import run
from tests.blocksignals.lines import steady, traffic

TIMES = [(16, 14), (22, 20), (15, 16), (23, 20), (12, 18), (17, 28), (14, 15)]
SINGLE = {
    "format": "capacity/1",
    "tracks": 1,
    "stations": list("МабвгдеН"),
    "sections": [{"odd": odd, "even": even} for odd, even in TIMES],
    "block": "automatic",
    "reliability": 0.96,
    "intervals": {"crossing": [1, 1], "arrival": [0, 4]},
}
SEMI = SINGLE | {"block": "semi-automatic", "reliability": 0.98, "intervals": {"crossing": 3, "arrival": [5, 6]}}
PACKETS = SINGLE | {"packet": 2, "headway": 8}
DOUBLE = {"format": "capacity/1", "tracks": 2, "block": "automatic", "reliability": 0.96, "headway": 8}
DOUBLE_SEMI = SINGLE | {"tracks": 2, "block": "semi-automatic", "reliability": 0.93, "intervals": None}


def others(*trains):
    return {"other_trains": [{"kind": kind, "count": count, "removal": removal} for kind, count, removal in trains]}


MIXED = DOUBLE | others(("passenger", 28, 2.3), ("fast-freight", 3, 2.0), ("pick-up", 2, 1.8))


def answer(document):
    return capacity_document(compute(capacity_from(document)), "en")


@pytest.mark.parametrize(
    ("document", "expected"),
    [
        pytest.param(SINGLE, {"limiting": "д-е", "periods": [51, 51, 49, 53], "scheme": 3, "exact": 27.04}, id="guide"),
        pytest.param(SEMI, {"periods": [58, 55, 56, 57], "scheme": 2, "exact": 24.59, "capacity": 24}, id="guide-semi"),
        pytest.param(PACKETS, {"period": 65, "exact": 40.76, "capacity": 40}, id="guide-packets"),
        pytest.param(MIXED, {"exact": 158.4, "capacity": 158, "freight": 84, "total": 117}, id="guide-mixed"),
        (PACKETS | {"packet": 3, "headway": [7, 9.5]}, {"period": 82, "capacity": 48}),
        (SINGLE | {"intervals": None}, {"periods": [55, 51, 53, 53], "scheme": 2}),
        (SINGLE | {"intervals": None, "switches": "hand"}, {"periods": [57, 55, 56, 56]}),
        (SINGLE | {"intervals": {"crossing": 0}, "block": "dispatcher"}, {"periods": [53, 49, 51, 51]}),
        (SINGLE | {"stations": None, "window": 0}, {"limiting": "6-7", "capacity": 28}),
        (SINGLE | others(("passenger", 5, 1.2)), {"capacity": 27, "freight": 21, "total": 26}),
        (DOUBLE | {"block": "dispatcher", "reliability": "0,95", "headway": [8, 10]}, {"exact": 125.4}),
        (DOUBLE_SEMI, {"limiting": "д-е", "period": 32, "exact": 38.36}),
        (DOUBLE_SEMI | {"intervals": {"following": 3}}, {"period": 31, "exact": 39.6, "capacity": 39}),
    ],
)
def test_cases(document, expected):
    result = answer(document)
    assert {name: result[name] for name in expected} == expected


def test_a_whole_result_is_not_lost_to_binary_fractions():
    assert int(0.94 * 1320 / 8.8) == 140
    assert answer(DOUBLE | {"reliability": 0.94, "headway": 8.8})["capacity"] == 141


def test_the_exact_figure_is_never_shown_rounded_up_to_the_next_train():
    result = answer(DOUBLE | {"headway": 7.9201})
    assert (result["exact"], result["capacity"]) == (159.99, 159)


@pytest.mark.parametrize(
    ("document", "keys"),
    [
        (MIXED, []),
        (SEMI, ["reliability"]),
        (DOUBLE | {"reliability": 0.89}, ["reliability"]),
        (DOUBLE | {"block": "dispatcher"}, ["reliability"]),
        (DOUBLE | others(("passenger", 1, 2.6)), ["removal"]),
        (SINGLE | others(("passenger", 1, 1.4)), ["removal"]),
        (DOUBLE_SEMI | others(("passenger", 1, 1.5), ("pick-up", 1, 1.6)), ["removal"]),
        (DOUBLE | {"packet": 2}, ["packet-unused"]),
        (PACKETS | {"block": "semi-automatic", "reliability": 0.95}, ["packet-without-block"]),
    ],
)
def test_warnings(document, keys):
    assert [(f["key"], f["severity"]) for f in answer(document)["findings"]] == [(key, "warning") for key in keys]


@pytest.mark.parametrize(
    ("document", "expected"),
    [
        (DOUBLE | {"headway": None}, "needs “headway”"),
        (SINGLE | {"packet": 2}, "packets need “headway”"),
        (SINGLE | {"sections": []}, "needs “sections”"),
        (SINGLE | {"stations": ["А", "Б"]}, "they have 2 and 7"),
        (DOUBLE | {"window": 1440}, "window: expected a number below 1440"),
        (DOUBLE | {"headway": [8, 0]}, r"headway\[1\]: expected at least 0.01"),
        (DOUBLE | {"reliability": 96}, "reliability: expected at most 1"),
    ],
)
def test_refusals(document, expected):
    with pytest.raises(InputError, match=expected):
        capacity_from(document)


def test_a_misspelt_field_is_pointed_out():
    (finding,) = answer(SINGLE | {"windw": 90, "intervals": {"crosing": 2}})["findings"]
    assert finding["message"].endswith("windw, intervals.crosing.")


def test_the_default_case_reads_running_times_from_the_marks():
    single, double = (default_case(course_line("А-Б"), tracks, 8) for tracks in (1, 2))
    (section,) = single.case.sections
    assert (section.odd, section.even) == (17.5, 19.6)  # 17 + 350/695 and 19 + 295/455
    assert [(compute(a.case).capacity, compute(a.case).findings) for a in (single, double)] == [(44, ()), (158, ())]


def test_the_note_states_what_was_assumed_and_puts_the_numbers_in():
    assumed, note = default_case(course_line("А-Б"), 1, 8), Composer("uk")
    capacity_section(note, compute(assumed.case), assumed.assumptions)
    (items,) = (block.items for block in note.blocks if isinstance(block, Items))
    assert [item[0] for item in items] == [text.render("uk") for text in assumed.assumptions]
    assert [b.table.key for b in note.blocks if isinstance(b, NumberedTable)] == ["running-times", "station-intervals"]
    last = [block for block in note.blocks if isinstance(block, Formula)][-1]
    (ratio,) = (term for term in last.math if isinstance(term, Fraction))
    assert ("".join(ratio.top), "".join(ratio.bottom)) == ("0,96 · 2 · (1440 − 60)", "59,1")


def test_the_command(tmp_path, capsys):
    path = tmp_path / "case.json"
    path.write_text(json.dumps(PACKETS), encoding="utf-8")
    assert run(["capacity", str(path)]) == 0
    out = capsys.readouterr().out
    assert "0,96 · 2 · (1440 − 60) / 65 = 40,76 пари/добу → 40" in out
    assert "40 пар поїздів" in out

    path.write_text(json.dumps(DOUBLE | others(("passenger", 80, 2))), encoding="utf-8")
    assert run(["capacity", str(path), "--json"]) == 1
    result = json.loads(capsys.readouterr().out)
    assert (result["freight"], result["findings"][0]["key"]) == (0, "overloaded")


@pytest.mark.parametrize(("assigned", "used"), [(8.4, 8.4), (8.25, 8.25), (4.497, 4.497), (4.4, 4.5)])
def test_the_assigned_headway_is_used_wherever_the_signals_meet_it(assigned, used):
    assumed = case_for(space(steady(), traffic(assigned), "time-marks"))
    assert compute(assumed.case).period == pytest.approx(used, abs=0.004)
    assert any("headway" in text.render("en") for text in assumed.assumptions) == (used != assigned)


def test_an_achieved_headway_is_explained_and_the_assigned_ones_figure_given():
    reason = case_for(space(steady(), traffic(4))).assumptions[0].render("en")
    assert "4.5 min apart, which is the achieved 4.50 min rounded up" in reason
    assert "at the assigned 4 min the capacity would be 316 trains" in reason  # 0.96 · 1320 / 4


def test_a_capacity_with_packets_says_so_and_gives_the_one_without():
    single, double = (compute(default_case(course_line("А-Б"), tracks, 8).case) for tracks in (1, 2))
    assert (
        single.summary[1].render("en")
        == "This needs packets of 2 trains; without packets it is 30 pairs of trains a day."
    )
    assert len(double.summary) == 1


@pytest.mark.parametrize(
    ("tracks", "headway", "exact", "whole"),
    [(2, 8.8, "поїзди/добу", "поїзди/добу"), (2, 8, "поїзда/добу", "поїздів/добу"), (1, 6, "пари/добу", "пар/добу")],
)
def test_a_unit_agrees_with_its_number(tracks, headway, exact, whole):
    result = compute(default_case(course_line("А-Б"), tracks, headway).case)  # 144; 158,4 and 158; 48,08 and 48
    assert (result.steps[-1].unit.render("uk"), result.unit.render("uk")) == (exact, whole)


@pytest.mark.parametrize(("window", "doubted"), [(2, True), (600, True), (0, False), (90, False), (None, False)])
def test_an_implausible_window_gets_a_warning(window, doubted):
    findings = compute(capacity_from(DOUBLE | {"window": window})).findings
    assert ("window" in {finding.key for finding in findings}) == doubted
