import pytest

from blocksignals.chainage import chainage
from blocksignals.course import caveat, course_line
from blocksignals.line import line_from
from railbase.errors import InputError
from tests.blocksignals.lines import steady_document


def with_axis(typed):
    return steady_document(stations=[{"name": "А", "axis": typed}, {"name": "Б", "axis": 12_000}])


def refusal(document):
    with pytest.raises(InputError) as caught:
        line_from(document)
    return str(caught.value)


def slopes(*ends):
    return [{"from": start, "to": end, "gradient": 1} for start, end in ends]


def even(**fields):
    return steady_document(even=steady_document()["even"] | fields)


@pytest.mark.parametrize(
    "typed",
    [
        10_280,
        "10280",
        "10 280",
        "10 км ПК 2+80",
        "10км пк2 + 80",
        "км 10 ПК 2+80",
        "10 km PK 2+80",
        "ПК 102+80",
        "10 км + 280 м",
    ],
)
def test_chainage_as_people_write_it(typed):
    assert line_from(with_axis(typed)).stations[0].axis == 10_280


@pytest.mark.parametrize("typed", ["10 км ПК 12+80", "10 км ПК 2+180", "км", "10,28 км", "10 км ПК"])
def test_a_doubtful_chainage_is_refused(typed):
    assert refusal(with_axis(typed)).startswith(f"stations[0].axis: “{typed}” is not a chainage")


def test_chainage_is_shown_with_pickets():
    assert [chainage(at).render("uk") for at in (10_280, 7005, 999.7)] == [
        "10 км ПК 2+80",
        "7 км ПК 0+05",
        "1 км ПК 0+00",
    ]


@pytest.mark.parametrize(
    ("document", "expected"),
    [
        (
            steady_document(profile=slopes((0, 5000), (5200, 12_000))),
            "profile: there is a gap between items [0] and [1], from 5 km PK 0+00 to 5 km PK 2+00",
        ),
        (
            steady_document(profile=slopes((12_000, 4900), (0, 5000))),
            "profile: items [1] and [0] overlap from 4 km PK 9+00 to 5 km PK 0+00",
        ),
        (steady_document(curves=[{"from": 5, "to": 5, "radius": 900}]), "curves[0]: it begins and ends at the same"),
        (even(minute_marks=[0, 900, 800]), "even: minute_marks[2], at 0 km PK 8+00, is no further on"),
        (even(minute_marks=[0, 900, 900]), "even: minute_marks[2]"),
        (even(minute_marks=[0]), "even.minute_marks: expected at least 2 items"),
        (even(entry=1000), "even: the exit and entry signals stand at the same place"),
        (even(braking=[{"at": 0, "distance": 1500}, {"at": 100, "distance": 900}]), "even: by these braking distances"),
        (steady_document(odd=steady_document()["even"]), "“even” and “odd” run the same way"),
        (steady_document(198_001), "the line is 200.001 km long; the limit is 200 km"),
        (steady_document(10**6), "the line is 1002 km long; the limit is 200 km"),
        (steady_document(format="station/1"), "format: expected line/1"),
    ],
)
def test_a_fault_is_named_with_its_place(document, expected):
    assert refusal(document).startswith(expected)


def test_a_line_is_written_back_with_fields_of_later_releases():
    document = steady_document(profile=slopes((12_000, 0)), landmarks=[{"kind": "mast"}])
    assert line_from(document).as_json() == document


def test_the_caveat_stays_until_the_rebuilt_data_is_replaced():
    document = course_line("Д-С").as_json()
    assert "81570" in caveat(line_from(document | {"name": "Mine"})).render("en")
    assert "81570" not in caveat(course_line("А-Б")).render("en")
    assert caveat(line_from(steady_document())) is None
