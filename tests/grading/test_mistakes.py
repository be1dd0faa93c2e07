"""A mistake is charged once; one more never raises the mark, and nor does doing less."""

import random

import pytest

from coursework.result import work_out_draft
from coursework.writing import Row
from designer.editing import replaced, without
from exercises import forms
from grading.assessing import assess
from grading.invented import line_slips, station_slips, table_slips
from grading.invented.filling import pasted_back, with_cell
from grading.invented.student import Student, work_of
from grading.model import PARTS
from grading.rubric import Rubric, propose
from tests.exercises.filling import row_with
from tests.grading.works import charged, edited, faultless, given, plan_of, points, without_rows

SLIPS = [*station_slips.SLIPS, *table_slips.SLIPS, *line_slips.SLIPS, line_slips.worked_capacity]
STAGES = (PARTS, ("tables", "proof"), ("plan", "signalling"), ("ordinates",), ("line", "capacity"))


def marks(project):
    return marks_of(assess(project))


def marks_of(assessment, **rubric):
    return [propose(assessment, Rubric(**rubric), parts).points for parts in STAGES]


def with_right_tables(project):
    return edited(
        project,
        answers=project.answers
        | dict.fromkeys(forms.TABLES, ())
        | pasted_back(work_out_draft(edited(project, answers={}))),
    )


@pytest.mark.parametrize("slip", [slip for slip in SLIPS if slip is not station_slips.unmarked_foul_joint])
def test_each_typical_mistake_is_one_deduction_with_a_place(slip):
    assessment = assess(work_of(given(3), Student(slips=((slip, 5),))))
    (key,) = charged(assessment)
    (fault,) = [fault for fault in assessment.faults if fault.is_mistake and fault.severity != "advice"]
    assert fault.key == key
    assert fault.place.at is not None or fault.place.table
    assert all(each.follows in (None, key) for each in assessment.faults)
    assert fault.message["uk"] != fault.message["en"] and fault.title["uk"] != fault.title["en"]


def test_an_accident_follows_from_the_cell_that_allows_it():
    work, rows = faultless(), faultless().answers[forms.MAIN]
    first, second = [row for row in rows if row.cells["name"] == "На колію IП"]
    answers = with_cell(work.answers, forms.MAIN, first.id, forms.HOSTILE + second.id, None)
    assessment = assess(edited(work, answers=with_cell(answers, forms.MAIN, second.id, forms.HOSTILE + first.id, None)))
    cell, accident = assessment.faults
    assert (assessment.verdict, cell.kind, accident.follows) == ("unsafe", "tables:hostile", cell.key)
    assert charged(assessment, ["proof"]) == [accident.key]

    def lost(parts=PARTS, **rubric):
        return [
            (each.part, each.fault, each.points) for each in propose(assessment, Rubric(**rubric), parts).deductions
        ]

    assert lost() == [("proof", cell.key, 5)]
    assert lost(weights={"proof": 10, "tables": 20}) == [("proof", cell.key, 10)]
    assert lost(["tables", "proof"]) == [("proof", cell.key, 16.67)]
    assert lost(accident=3) == [("proof", cell.key, 3)]
    assert lost(accident=0) == [("tables", cell.key, 1)]
    assert lost(rules={"tables:hostile": 0}) == []
    assert lost(rules={"tables:hostile": 6}) == [("tables", cell.key, 1), ("proof", accident.key, 5)]

    reason = propose(assessment, Rubric()).deductions[0].reason
    other = next(row for row in (first, second) if row.id != cell.place.row)
    assert f"column of route {other.cells['number']}." in reason["en"]
    assert reason["en"].endswith("This mistake allows an accident.")


def test_an_accident_that_an_empty_table_allows_costs_the_proof_and_blames_no_harmless_mistake():
    slips = ((station_slips.dwarf_on_the_main, 1), (table_slips.wrong_aspect, 1))
    work = work_of(given(2), Student(slips=slips))
    assessment = assess(edited(work, answers=without_rows(work.answers, forms.FOUL, lambda _row: True)))
    assert assessment.verdict == "unsafe"
    proposal = propose(assessment, Rubric())
    assert [each.fault for each in proposal.deductions if each.part == "proof" and each.fault] == ["proof:unsafe"]
    assert [mark.points for mark in proposal.parts if mark.part == "proof"] == [0]
    assert "proof:unsafe" not in charged(assessment, accident=0)


def test_a_wrong_route_row_is_not_charged_again_in_its_conflicts_or_aspects():
    work = faultless()
    row = row_with(work.answers, forms.MAIN, signal="Ч", name="На колію 2П")
    answers = with_cell(work.answers, forms.MAIN, row.id, "name", "На колію 9П")
    for column in [column for column in row.cells if column.startswith(forms.HOSTILE)][:3]:
        answers = with_cell(answers, forms.MAIN, row.id, column, None)
    citing = [each for each in answers[forms.ASPECTS["even"]] if "Ч на 2П" in each.cells["reception"]]
    for each in citing:
        answers = with_cell(
            answers, forms.ASPECTS["even"], each.id, "reception", each.cells["reception"].replace("2П", "9П")
        )
    assessment = assess(edited(work, answers=answers))
    assert citing and any(fault.piece == forms.ASPECTS["even"] for fault in assessment.faults)
    assert len(charged(assessment)) == 1


def test_a_route_left_out_is_not_charged_again_in_the_lists_that_give_its_number():
    work = with_right_tables(faultless(12))
    gone = work.answers[forms.MAIN][0]
    assessment = assess(edited(work, answers=without_rows(work.answers, forms.MAIN, lambda row: row is gone)))
    assert any(fault.piece == forms.WRONG_LINE for fault in assessment.faults)
    assert charged(assessment) == ["main-routes:missing"]


def test_a_route_in_the_wrong_table_is_one_mistake():
    work, (odd, even) = faultless(), (forms.SHUNTING["odd"], forms.SHUNTING["even"])
    moved, *rest = work.answers[odd]
    answers = work.answers | {odd: tuple(rest), even: (*work.answers[even], moved)}
    assert charged(assess(edited(work, answers=answers))) == [f"{odd}:missing"]


@pytest.mark.parametrize("seed", range(4))
def test_a_wrong_ordinate_is_charged_once_however_many_distances_it_upsets(seed):
    chance, work = random.Random(seed), edited(faultless(), answers={})
    entry = chance.choice(work.station.switches)
    wrong = entry.given(ordinate=entry.ordinate + chance.choice((-150, -40, 60, 200)))
    assessment = assess(edited(work, station=replaced(work.station, {id(entry): wrong})))
    assert len(assessment.faults) > 1
    assert len(charged(assessment, ["plan", "signalling", "ordinates"])) == 1


def test_a_misplaced_axis_is_one_mistake_and_hides_no_other():
    work, parts = edited(faultless(), answers={}), ["plan", "signalling", "ordinates"]
    spoiled = station_slips.miscounted_switch(plan_of(work), random.Random(1))
    for station, count in ((work.station, 1), (spoiled, 2)):
        assert len(charged(assess(edited(work, station=edited(station, axis=-50))), parts)) == count


def test_a_mistake_keeps_its_key_while_others_are_put_right():
    slips = tuple(
        (slip, 2) for slip in (table_slips.wrong_aspect, line_slips.short_block, station_slips.forgotten_joint)
    )
    more = (*slips, (station_slips.dwarf_on_the_main, 1), (table_slips.needless_conflict, 1))
    before, after = (charged(assess(work_of(given(3), Student(slips=own)))) for own in (more, slips))
    assert len(after) == 3 and set(after) < set(before)


@pytest.mark.parametrize("seed", range(3))
def test_one_more_mistake_never_raises_the_mark(seed):
    chance = random.Random(seed)
    work = work_of(given(3), Student(slips=tuple((slip, seed) for slip in chance.sample(list(station_slips.SLIPS), 3))))
    before = marks(work)
    for slip in chance.sample([*table_slips.SLIPS, line_slips.short_block, station_slips.signal_too_near], 5):
        if slip in table_slips.SLIPS:
            work = edited(work, answers=slip(work.answers, chance))
        elif slip in line_slips.SLIPS:
            work = edited(work, blocks=slip(work.blocks, chance))
        else:
            work = edited(work, station=slip(plan_of(work), chance))
        after = marks(work)
        assert all(new <= old for new, old in zip(after, before, strict=True)), slip
        before = after
    assert before[0] < 95


@pytest.mark.parametrize("seed", range(2))
def test_rubbing_out_what_is_wrong_gains_nothing_but_an_accidents_price(seed):
    slips = (*table_slips.SLIPS, station_slips.miscounted_switch, line_slips.worked_capacity)
    work = work_of(given(3), Student(slips=tuple((slip, seed) for slip in slips)))
    whole = assess(work)
    faults = [fault for fault in whole.faults if fault.is_mistake]
    units, tables = {fault.unit for fault in faults}, [table for table in forms.TABLES if table in work.answers]
    rubbed = work.answers | {
        table: tuple(row for row in work.answers[table] if row.id not in units) for table in tables
    }
    blank = {id(entry): entry.given(ordinate=None) for entry in work.station.switches if entry.id in units}
    steps = {fault.place.column for fault in faults}
    right = {key: text for key, text in work.answers["capacity"][0].cells.items() if key not in steps}
    assert blank
    for less in (
        edited(work, answers=rubbed),
        edited(work, answers=work.answers | {forms.MAIN: (), "capacity": (Row(id="c1", cells=right),)}),
        edited(work, station=replaced(work.station, blank)),
    ):
        left = assess(less)
        rubric = {"accident": 0} if (whole.verdict, left.verdict) == ("unsafe", "safe") else {}
        assert all(new <= old for new, old in zip(marks_of(left, **rubric), marks_of(whole, **rubric), strict=True))


@pytest.mark.parametrize("name", ["Ч", "Ч2", "М1"])
def test_deleting_a_signal_is_one_mistake_and_no_cheaper_than_leaving_out_its_rows(name):
    def is_its_row(row):
        cells = (row.cells.get(column, "") for column in ("signal", "reception", "onward"))
        return name in " ".join(cells).replace(",", " ").split()

    work = work_of(given(3), Student(advised_signals=False))
    for table in set(forms.TABLES) & set(work.answers):
        work = edited(work, answers=without_rows(work.answers, table, is_its_row))
    signal = next(signal for signal in plan_of(work).signals if signal.name == name)
    shorter = edited(work, station=without(work.station, [signal.entry]))
    assert points(shorter) <= points(work)
    assessment = assess(with_right_tables(shorter))
    assert len(charged(assessment)) == 1
    assert propose(assessment, Rubric(), ["tables"]).points < 100


def test_a_station_cut_down_to_a_stump_earns_little_for_its_short_tables():
    work = faultless()
    kept = [signal for signal in work.station.signals if signal.name in ("Ч", "ЧI")]
    stump = with_right_tables(edited(work, station=edited(work.station, signals=tuple(kept))))
    assert points(stump, ["signalling", "tables", "proof"]) < 20
    loop = work_of(edited(given(3), assignment=edited(given(3).assignment, layout=given(1).station)), Student())
    assessment = assess(edited(loop, assignment=given(31).assignment))
    assert propose(assessment, Rubric(), ["tables"]).points < 50


def test_unfinished_work_is_marked_by_how_far_it_has_come():
    stages = ("signals", "tables", "line", "all")
    assessments = [assess(work_of(given(3), Student(reached=reached))) for reached in stages]
    earned = [propose(assessment, Rubric()).points for assessment in assessments]
    assert earned == sorted(set(earned)) and (earned[0], earned[-1]) == (30, 100)
    assert 0.4 < assessments[1].done["tables"] < 0.8 and 0.3 < assessments[2].done["line"] < 0.6
