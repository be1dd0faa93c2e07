import pytest

from railbase.text import Text, alphabetical, number


@pytest.mark.parametrize(
    ("count", "word"),
    [(1, "елемент"), (3, "елементи"), (5, "елементів"), (11, "елементів"), (21, "елемент"), (112, "елементів")],
)
def test_ukrainian_plurals(count, word):
    text = Text("railbase", "at least {n} item", {"n": count}, plural="at least {n} items")
    assert text.render("uk") == f"щонайменше {count} {word}"


def test_numbers_take_the_languages_decimal_mark():
    assert [number(each, "uk") for each in (56.5, 300.0, -0.0, -2.25, 1250)] == ["56,5", "300", "0", "−2,25", "1250"]
    assert number(7.9, "en", ".2f") == "7.90"


def test_users_text_is_never_read_as_a_template():
    assert Text("railbase", "at least {bound}", {"bound": "{x} 5.3 <b>"}).render("uk") == "щонайменше {x} 5.3 <b>"


def test_ukrainian_order():
    assert sorted(["Їжак", "Ірпінь", "Ґанок", "Гай", "Єва", "Київ"], key=alphabetical) == [
        "Гай",
        "Ґанок",
        "Єва",
        "Ірпінь",
        "Їжак",
        "Київ",
    ]
