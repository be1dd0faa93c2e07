"""A project's speed curves, and their route."""

import pytest

from blocksignals.course import course_line
from coursework.line_speeds import timed_line
from coursework.project import Project
from railbase.validation import validate
from strilka.help_policy import HelpPolicy, Hint
from tests.traction.lines import line
from tests.visitors import Visitor

COURSE = course_line("А-Б")


def project(**fields):
    return validate(Project, {"line": COURSE.as_json(), **fields})


@pytest.fixture
def ask(visitor):
    tab = visitor.start()
    return lambda route="traction/", **fields: tab.post(route, document=tab.document | fields).json()


@pytest.mark.parametrize("traction", [None, {"locomotive": "ВЛ80С", "mass_t": 4200}, {"use": False, "mass_t": "?"}])
def test_the_marks_stand_until_the_calculation_is_chosen(traction):
    timed = timed_line(project(traction=traction), 850)
    assert (timed.line.even.minute_marks, timed.summary) == (COURSE.even.minute_marks, ())


def test_the_calculation_is_kept_and_leaves_the_stored_marks_alone():
    chosen = project(traction={"use": True, "mass_t": 4200}, assignment={"traction": "diesel"})
    timed = timed_line(chosen, 850)
    assert timed.line.even.minute_marks != COURSE.even.minute_marks
    assert chosen.line == COURSE.as_json()
    assert "2ТЕ116" in timed.summary[0].render("uk") and "4200 т" in timed.summary[0].render("uk")
    assert timed_line(chosen.model_copy(deep=True), 850) is timed
    assert timed_line(chosen, 1050) is not timed


def test_the_marks_own_curve_comes_with_assumed_braking(ask):
    reply = ask(line=COURSE.as_json())
    even = reply["ways"][0]
    assert (reply["taken_from"], even["marks"][1]["place"], even["to_entry"]) == ("marks", "10 km PK 8+60", 17.9)
    assert even["braking"] and "4000 t" in reply["summary"][0]


def test_a_calculation_is_compared_with_the_assignment_and_ends_at_the_far_axis(ask):
    reply = ask(line=COURSE.as_json(), traction={"use": True})
    even = reply["ways"][0]
    assert (even["marks"][-1]["at"], even["marks"][-1]["speed"], even["given_to_entry"]) == (23725, 0, 17.9)
    assert len(reply["working"]) == 4 and len(even["passenger_braking"]) == len(even["braking"])


def test_a_stall_is_a_finding_of_the_lines_step_with_an_explanation(ask, visitor):
    fields = {"line": line((3000, 0), (9000, 20), (2000, 0)), "traction": {"use": True}}
    (stall,) = (finding for finding in ask("findings/", **fields) if finding["key"] == "stall")
    assert stall["step"] == "line"
    assert ask(**fields)["ways"][0]["failure"]["at"] == pytest.approx(stall["at"], abs=0.5)
    assert "climb" in visitor.get("/api/v1/rules/T1/").json()["explanation"]


@pytest.mark.parametrize(
    ("fields", "part", "place"),
    [
        ({"line": line((5000, 0))}, "marks", "Minute marks, even"),
        ({"line": {"stations": []}, "traction": {"use": True}}, "line", "Stations, row 1, “Station”"),
        (
            {"line": line((5000, 0)), "traction": {"use": True, "mass_t": "heavy"}},
            "traction",
            'expected a number, found "heavy"',
        ),
        (
            {"line": line((5000, 0)), "traction": {"use": "perhaps"}},
            "traction",
            'expected true or false, found "perhaps"',
        ),
    ],
)
def test_the_form_is_served_whatever_is_wrong(ask, fields, part, place):
    reply = ask(**fields)
    assert (reply["problem_in"], reply["problem"].split(":")[0], reply["ways"]) == (part, place, [])
    assert reply["train"]["mass_t"] == 4000


def test_the_working_is_an_answer_and_the_project_its_owners(visitor, monkeypatch):
    monkeypatch.setattr("strilka.workspace.working.policy_for", lambda _user: HelpPolicy.throughout(Hint.WHERE))
    tab = visitor.start()
    tab.save(line=line((5000, 0)), traction={"use": True})
    reply = tab.post("traction/").json()
    assert reply["ways"] and reply["working"] == []
    stranger = Visitor()
    stranger.start()
    assert stranger.send("POST", f"{tab.address}traction/").status_code == 404


@pytest.mark.parametrize(("mass", "wagons"), [(7000, 88), (4000, 50), (4030, 51)])
def test_the_axles_are_those_of_whole_wagons(ask, mass, wagons):
    train = ask(traction={"mass_t": mass})["train"]
    assert (train["wagon_count"], train["axles"]) == (wagons, 4 * wagons)
