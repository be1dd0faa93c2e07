"""Lists as offices save them. Everyone in them is invented."""

import random

import pytest

from railbase.errors import InputError
from railbase.spreadsheets import Sheet, read_sheets
from railbase.workbooks import write_workbook
from strilka.accounts.transliteration import latin_words
from strilka.courses.roster.matching import match, merged
from strilka.courses.roster.person import Person
from strilka.courses.roster.reading import MAX_STUDENTS, read_roster

OLENA, LUKIAN = "Вигадана Олена Петрівна", "Умовний Лук’ян Ігорович"
DEANS = """Міністерство освіти і науки України;;;
ВИГАДАНИЙ УНІВЕРСИТЕТ ТРАНСПОРТУ;;;
Автоматика Телемеханіка;;;
Список студентів групи АТ-21;;;
;;;
№ з/п;Прізвище, ім'я, по батькові;№ залікової книжки;Підпис
1;2;3;4
1;ВИГАДАНА ОЛЕНА ПЕТРІВНА (староста);021045;______
Всього у групі: 1;;;
;Група АТ-22;;
1.;Умовний  Лук`ян Iгорович;021046;
2;;;
;;;
Декан факультету;__________;І. І. Приклад;
;Іван ПРИКЛАД;;
;(прізвище та ініціали);;
"""


def rows_of(text, encoding="utf-8"):
    return read_roster(read_sheets(text.encode(encoding)))


def people(text, encoding="utf-8"):
    rows = rows_of(text, encoding)
    assert [row.fault for row in rows if row.fault] == []
    return [row.person for row in rows if row.person]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1251", "utf-16"])
@pytest.mark.parametrize("separator", [";", "\t"])
def test_a_deans_list(encoding, separator):
    found = people(DEANS.replace(";", separator), encoding)
    assert found == [Person(OLENA, "АТ-21", "021045"), Person(LUKIAN, "АТ-22", "021046")]


def test_every_row_that_is_not_blank_is_accounted_for():
    assert [row.number for row in rows_of(DEANS)] == [n for n in range(1, 17) if n not in (5, 13)]


@pytest.mark.parametrize(
    "text",
    [
        "Вигадана Олена Петрівна\nУмовний Лук'ян Ігорович",
        "1. Вигадана Олена Петрівна\n2)Умовний Лукʼян Ігорович",
        "вигадана олена петрівна\nумовний лук'ян ігорович",
        "Олена Петрівна Вигадана\nЛук'ян Ігорович Умовний",
        "Список студентів\n1;Вигадана;Олена;Петрівна\n2;Умовний;Лук'ян;Ігорович\nДекан;Приклад Іван",
        "Олена\tПетрівна\tВигадана\nЛук'ян\tІгорович\tУмовний",
        "Вигадана;Олена Петрівна;Бюджет\nУмовний;Лук'ян Ігорович;Контракт",
        "По батькові;Прізвище;Ім’я\nПетрівна;Вигадана;Олена\nІгорович;Умовний;Лук'ян",
        "Имя,Отчество,Фамилия\nОлена,Петрівна,Вигадана\nЛук'ян,Ігорович,Умовний",
        "Прізвище;Ім'я та по батькові\nВигадана;Олена Петрівна\nУмовний;Лук'ян Ігорович",
        "№;Ф.И.О. студента\n1;Вигадана Олена Петрівна\n2;Умовний Лук'ян Ігорович",
        "№;П.I.Б.;;\n1;Вигадана;Олена;Петрівна\n2;Умовний;Лук'ян;Ігорович",
        "№;Студент;;\n;Прізвище;Ім'я;По батькові\n1;Вигадана;Олена;Петрівна\n2;Умовний;Лук'ян;Ігорович",
        "Прізвище, ім'я, по батькові\nВигадана Олена Петрівна\nУмовний Лук'ян Ігорович",
        f"ПІБ керівника;ПІБ;Статус\nПриклад Іван;{OLENA};Студент\nПриклад Іван;{LUKIAN};Студент",
        f"{OLENA} - староста\nКуратор;Іван Приклад\n{LUKIAN}\nДекан\nІ. І. Приклад",
        "ПІБ;Статус\nВигадана Олена Петрівна;Студент\nУмовний Лук'ян Ігорович;Студент",
    ],
)
def test_the_name_in_any_shape(text):
    assert people(text) == [Person(OLENA), Person(LUKIAN)]


@pytest.mark.parametrize(
    "text",
    [
        '"First name","Last name","ID number",Institution,"Email address",Groups\n'
        "Олена,Вигадана,21045,УТ,o@example.org,АТ-21",
        "Ім'я користувача,Ім'я,Прізвище,ID-номер,Електронна пошта,Групи\no,Олена,Вигадана,21045,o@example.org,АТ-21",
        "Имя;Фамилия;Индивидуальный номер;Адрес электронной почты;Группы\nОлена;Вигадана;21045;o@example.org;АТ-21",
        "username,firstname,lastname,idnumber,email,group1\no,Олена,Вигадана,21045,o@example.org,АТ-21",
        "First name / Last name\tID number\tEmail address\tRoles\tGroups\n"
        "Іван Приклад\t\ti@example.org\tTeacher\tNo groups\n"
        "Олена Вигадана\t21045\to@example.org\tStudent\tАТ-21",
        "o@example.org;АТ-21;Олена;Вигадана;21 045",
        "ID;Full name;Group;ID number;Email\n7.0;Олена Вигадана;АТ-21;21045.0;o@example.org",
        "1 Вигадана Олена АТ-21 21045 o@example.org",
    ],
)
def test_moodle_and_other_details(text):
    assert people(text) == [Person("Вигадана Олена", "АТ-21", "21045", "o@example.org")]


def test_a_workbook_with_a_sheet_for_each_group():
    book = write_workbook({"АТ-21": [["ПІБ", "ID"], [OLENA, 21045]], "Аркуш2": [["ПІБ"], [LUKIAN]]})
    found = [(row.sheet, row.person) for row in read_roster(read_sheets(book), "АТ-9") if row.person]
    assert found == [("АТ-21", Person(OLENA, "АТ-21", "21045")), ("Аркуш2", Person(LUKIAN, "АТ-9"))]


def test_merged_cells():
    rows = [
        ["Список групи 241"] * 4,
        ["№", *["ПІБ"] * 3],
        ["Денна форма"] * 4,
        ["1", *OLENA.split()],
        ["2", *[LUKIAN] * 3],
    ]
    found = [row.person for row in read_roster([Sheet("", rows)]) if row.person]
    assert found == [Person(OLENA, "241"), Person(LUKIAN, "241")]


def test_surnames_that_look_like_something_else():
    names = ["Декан Іван Іванович", "Роман Зоряна", "Вигадана Олена", "Умовний Тарас", "Петрович Іван Іванович"]
    text = "\n".join(f"{number};{name}" for number, name in enumerate(names, 1))
    assert [person.name for person in people(text)] == names


def test_a_bad_row_is_named_and_the_others_are_read():
    text = f"№;ПІБ;Email;ID\n1;Вигадана\n2;=1+1;a@example.org\n3;{OLENA};olena\n"
    text += f"4;{'Я' * 200} Я\n5;{OLENA};;1,2E+11\n6;{LUKIAN}"
    assert [(row.number, bool(row.fault)) for row in rows_of(text) if row.person] == [(n, n < 7) for n in range(2, 8)]


@pytest.mark.parametrize(
    ("text", "cause"), [("1;2\n3;4", "No student"), (f"{OLENA}\n" * (MAX_STUDENTS + 1), "Divide")], ids=["none", "many"]
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        rows_of(text)


def test_no_jumble_of_cells_breaks_the_reader():
    cells = [*DEANS.replace("\n", ";").split(";"), "Ім'я", "По батькові", "Група", "-", "()", "1.", "•", "a@b.c", ", ,"]
    chance = random.Random(7)
    for _round in range(150):
        rows = [[OLENA], *(chance.choices(cells, k=chance.randint(1, 4)) for _row in range(5))]
        text = "\n".join(map(";".join, rows)) + f"\nПІБ\n{LUKIAN}"
        assert rows_of(text)[-1].person.name == LUKIAN


def test_the_official_transliteration():
    spelt = latin_words("Згурський Єнакієве Їжакевич Йосипівка Стрий Юрій Знам’янка Ґалаґан Щербухи Короп'є Féodosiia")
    assert " ".join(spelt) == (
        "zghurskyi yenakiieve yizhakevych yosypivka stryi yurii znamianka galagan shcherbukhy koropie feodosiia"
    )


@pytest.mark.parametrize(
    ("known", "outcome"),
    [
        (Person("Олена Вигадана", "at 21"), "same"),
        (Person("Vyhadana Olena"), "same"),
        (Person("Вигадана О. П.", "АТ-21"), "same"),
        (Person("Заміжня Олена Петрівна", "АТ-31", "21045"), "same"),
        (Person(OLENA, "АТ-22"), "doubt"),
        (Person(LUKIAN, "АТ-21", "021045"), "doubt"),
        (Person(OLENA, "АТ-22", "021099"), "new"),
        (Person("Вигадана Олена Іванівна", "АТ-21"), "new"),
        (Person("Вигадана Ольга", "АТ-21"), "new"),
    ],
)
def test_who_is_known_already(known, outcome):
    [found] = match([Person(OLENA, "АТ-21", "021045")], {1: known})
    assert outcome == ("same" if found.known else "doubt" if found.doubt else "new")


def test_a_name_that_fits_two_rows_is_given_to_neither():
    found = match([Person(OLENA), Person("Вигадана Олена Іванівна")], {1: Person("Олена Вигадана")})
    assert [(each.known, each.candidates) for each in found] == [(None, (1,))] * 2


def test_a_list_erases_nothing():
    known = Person(OLENA, "АТ-21", "021045", "o@example.org")
    assert merged(known, Person("Вигадана О. П.", "", "21045")) == known


@pytest.mark.parametrize(
    ("title", "groups"), [("АТ-31;;;АТ-32;", ["АТ-31", "АТ-32"]), ("Список групи АТ-31;;;;", ["АТ-31"] * 2)]
)
def test_lists_side_by_side(title, groups):
    found = people(f"{title}\n№;ПІБ;;№;ПІБ\n1;{OLENA};;1;{LUKIAN}\n;;;2;Прикладна Ірина\n")
    assert found == [Person(OLENA, groups[0]), Person(LUKIAN, groups[1]), Person("Прикладна Ірина", groups[1])]


def test_lists_side_by_side_may_have_other_columns_too_but_a_repeated_heading_alone_makes_no_list():
    assert people(f"Курс;№;ПІБ;№;ПІБ;Примітка\n3;1;{OLENA};1;{LUKIAN};є\n") == [Person(OLENA), Person(LUKIAN)]
    assert people(f"№;ПІБ;Email;№;ПІБ\n1;{OLENA};;1;{LUKIAN}\n") == [Person(OLENA), Person(LUKIAN)]
    assert people(f"№;ПІБ;Дата;Підпис;Дата;Підпис\n1;{OLENA};;;;\n") == [Person(OLENA)]
    assert people(f"№;ПІБ;№;ПІБ керівника\n1;{OLENA};1;{LUKIAN}\n") == [Person(OLENA)]


@pytest.mark.parametrize("remark", [", контракт", " - бюджет", " староста, контракт", " (пільги)"])
def test_a_harmless_remark_is_no_part_of_the_name(remark):
    assert people(f"№;ПІБ\n1;{OLENA}{remark}\n") == [Person(OLENA)]


@pytest.mark.parametrize(
    ("remark", "named"),
    [
        (" - відрахована", "відрахована"),
        (" акад. відпустка", "акад. відпустка"),
        (";академвідпустка", "академвідпустка"),
        (" заочна форма", "Заочна Форма"),
        (" - пільги", "пільги"),
    ],
)
def test_any_other_remark_leaves_the_row_out_and_is_named(remark, named):
    assert f"“{named}”" in rows_of(f"№;ПІБ;Примітка\n1;{OLENA}{remark}\n")[1].fault.render("en")


@pytest.mark.parametrize(
    ("text", "group"),
    [
        (f"Група 104-АКІТ-Д23\n1;{OLENA}\n", "104-АКІТ-Д23"),
        (f'ПІБ,Групи\n{OLENA},"АТ-31, Підгрупа 1"\n', "АТ-31"),
        (f'ПІБ,Групи\n{OLENA},"Підгрупа 1, АТ-31"\n', "АТ-31"),
    ],
)
def test_a_group_is_read_without_what_surrounds_it(text, group):
    assert people(text) == [Person(OLENA, group)]
