"""A group of invented students: what they have in common, and their questions."""

from functools import cache

from blocksignals.model import PlacedWay
from coursework.project import project_from
from coursework.result import work_out_draft
from coursework.writing import TitlePage
from grading.assessing import assess
from grading.group import alike, commonest
from grading.invented import corrected, invented_work
from grading.model import Assessment
from grading.rubric import Rubric, propose
from tests.grading.works import edited, faultless, given


@cache
def group():
    """All on one variant, where a likeness by chance is likeliest."""
    return {seed: assess(invented_work(given(3), seed)) for seed in (0, 1, 2, 4, 5, 6, 7, 8, 24, 26, 30)}


def mark(assessment):
    return propose(assessment, Rubric()).points


def test_invented_students_differ_and_do_better_the_second_time():
    marks = sorted(map(mark, group().values()))
    assert marks[0] < 60 and marks[-1] == 100 and len(set(marks)) > 7
    work = invented_work(given(3), 7)
    assert work.automatic == () and work == invented_work(given(3), 7)
    assert assess(project_from(work.as_json())) == group()[7]
    assert mark(group()[7]) < mark(assess(corrected(given(3), 7))) < 100


def test_commonest_mistakes_count_students_and_leave_consequences_out():
    common = commonest(group())
    counts = [len(each.students) for each in common]
    assert counts == sorted(counts, reverse=True) and counts[0] > 3
    hostile = next(each for each in common if each.kinds == ("tables:hostile",))
    made = [
        seed for seed, own in group().items() if any(f.kind == "tables:hostile" and not f.follows for f in own.faults)
    ]
    assert list(hostile.students) == made
    assert any(own.verdict == "unsafe" for own in group().values())
    assert all(each.part != "proof" for each in common)


def test_copies_are_found_and_independent_or_right_work_is_not():
    right = assess(faultless())
    assessments = group() | dict.fromkeys(("right", "right too"), right)
    assert alike(assessments) == []
    partly = assess(corrected(given(3), 7))
    (found,) = alike(assessments | {"copy": group()[7], "copy, partly put right": partly})
    assert found.students == (7, "copy", "copy, partly put right")
    assert len(found.shared) == len(group()[7].traits)


def test_the_same_odd_places_of_block_signals_are_a_likeness():
    blocks = faultless().blocks
    ways = {
        way: PlacedWay(
            signals=tuple(edited(signal, at=signal.at // 10 * 10 + 13) for signal in blocks.way(way).signals)
        )
        for way in ("even", "odd")
    }
    own = assess(edited(given(3), automatic=(), blocks=edited(blocks, **ways)))
    (found,) = alike(group() | {"first": own, "second": own})
    assert found.students == ("first", "second")
    assert any("where no method puts one" in words["en"] for words in found.shared)


def test_what_many_share_is_no_likeness():
    def having(*traits):
        return Assessment(engine="", traits={trait: {"uk": trait, "en": trait} for trait in traits})

    taught = {number: having("a", "b", "c", "d", f"own {number}") for number in range(200)}
    assert alike(taught) == []


def test_questions_are_the_students_own_with_right_answers():
    result, asked = work_out_draft(faultless()), assess(faultless()).questions
    assert len({question.question["uk"] for question in asked}) == 12
    assert {question.place.part for question in asked} == {"signalling", "ordinates", "tables", "line", "capacity"}
    assert all(each.question["uk"] != each.question["en"] for each in asked)
    by_start = {question.question["en"][:20]: question for question in asked}
    length = by_start["What is the useful l"]
    track = next(track for track in result.plan.tracks if track.id in length.place.objects)
    way = result.plan.site.odd_way * (1 if "odd trains" in length.question["en"] else -1)
    assert length.answer["en"].startswith(f"{track.useful_length[way]} m")
    assert f" {result.capacity.capacity} pairs" in by_start["What is the period o"].answer["en"]
    assert assess(edited(faultless(), title=TitlePage(author="Інша"))).questions != asked
