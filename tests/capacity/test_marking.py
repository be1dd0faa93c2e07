import pytest

from capacity.file import capacity_from
from exercises.capacity_marking import mark
from tests.capacity.cases import GUIDE, computed, random_case
from tests.capacity.test_capacity import SINGLE

RIGHT = {
    "limiting": "6", "scheme-1": "51", "scheme-2": "51", "scheme-3": "49", "scheme-4": "53", "period": "49",
    "packet-period": "65", "exact": "40,76", "capacity": "40",
}  # fmt: skip


def marks(name, typed):
    return {each.question.key: each for each in mark(capacity_from(GUIDE[name]), typed)}


def faulty(name, typed):
    return {key: each.verdict for key, each in marks(name, typed).items() if each.verdict != "right"}


def test_the_guides_example_worked_rightly_has_no_mark():
    assert faulty("packets", RIGHT) == {}
    assert set(faulty("packets", {}).values()) == {"blank"}


@pytest.mark.parametrize("seed", range(60))
def test_the_right_answers_are_the_engines(seed):
    result = computed(random_case(seed))
    right = {each.question.key: float(each.right) for each in mark(result.case, {})}
    assert right.get("packet-period", right["period"]) == result.period
    assert (right["capacity"], right.get("freight")) == (result.capacity, result.freight)
    assert result.total in (None, right.get("total"))
    assert right.get("limiting", 0) - 1 in (-1, result.limiting)


@pytest.mark.parametrize("text", ["40,76", "40.8", "40,7", " 40,763 ", "40.7631"])
def test_sensible_rounding_is_right(text):
    assert faulty("packets", RIGHT | {"exact": text}) == {}


@pytest.mark.parametrize("text", ["40,6", "40,79", "41", "40", "сорок", "-40,76", "4e1", "1/0", "9" * 5000, "４０"])
def test_another_figure_is_wrong(text):
    assert faulty("packets", RIGHT | {"exact": text}) == {"exact": "wrong"}


def test_a_mistake_is_charged_once():
    carried = {"scheme-3": "46", "period": "46", "packet-period": "62", "exact": "42,74", "capacity": "42"}
    assert faulty("packets", RIGHT | carried) == dict.fromkeys(carried, "follows") | {"scheme-3": "wrong"}
    assert faulty("packets", RIGHT | carried | {"capacity": "43"})["capacity"] == "wrong"


def test_the_work_on_a_wrong_section_follows_from_it():
    typed = {"limiting": "4", "scheme-1": "49", "scheme-3": "47", "exact": "28,19", "capacity": "28"}
    found = {key: verdict for key, verdict in faulty("automatic", typed).items() if verdict != "blank"}
    assert found == dict.fromkeys(typed, "follows") | {"limiting": "wrong"}


@pytest.mark.parametrize("typed", [{"limiting": "0"}, {"limiting": "99"}, {"limiting": "1,5"}, {"packet-period": "0"}])
def test_an_impossible_figure_is_not_carried_on(typed):
    assert faulty("packets", RIGHT | typed) == dict.fromkeys(typed, "wrong")


def test_either_of_two_equal_sections_is_limiting():
    case = capacity_from(SINGLE | {"stations": None, "sections": [{"odd": 10, "even": 20}, {"odd": 20, "even": 10}]})
    assert [mark(case, {"limiting": text})[0].verdict for text in "12"] == ["right", "right"]


@pytest.mark.parametrize(
    ("name", "key", "text", "words"),
    [
        ("packets", "limiting", "7", "shortest period"),
        ("packets", "scheme-3", "46", "starting and stopping"),
        ("packets", "scheme-3", "53", "scheme 4"),
        ("packets", "period", "53", "longest of the four"),
        ("packets", "packet-period", "81", "k − 1 headways, and not k"),
        ("packets", "packet-period", "57", "one direction"),
        ("packets", "exact", "42,46", "The reliability factor is left out"),
        ("packets", "exact", "42,54", "not taken off"),
        ("packets", "exact", "38,99", "window of 120 min"),
        ("packets", "exact", "20,38", "factor k"),
        ("packets", "exact", "54,07", "without packets"),
        ("packets", "exact", "12", "Take the window off"),
        ("packets", "capacity", "41", "rounded up"),
        ("packets", "capacity", "40,76", "whole numbers"),
        ("double-semi", "period", "28", "following interval is left out"),
        ("double-semi", "period", "49", "not added"),
        ("mixed", "exact", "165,6", "window of 60 min"),
        ("mixed", "freight", "85", "rounded up"),
        ("mixed", "freight", "125", "removal factors"),
        ("mixed", "total", "158", "parallel graph"),
    ],
)
def test_a_usual_slip_is_named(name, key, text, words):
    marked = marks(name, {key: text})[key]
    assert marked.verdict == "wrong"
    assert words in marked.why.render("en")
