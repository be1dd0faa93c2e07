"""What a list's headings and cells are, in Ukrainian, Russian and English."""

import re
from collections.abc import Sequence
from typing import Literal

from railbase.lookalikes import cyrillic

Role = Literal["name", "given_first", "surname", "given", "patronymic", "group", "id_number", "email", "role"]
Columns = dict[Role, int]

NAME_ROLES: tuple[Role, ...] = ("name", "given_first", "surname", "given", "patronymic")

_SURNAME = r"\b(прізвище|фамилия|surname|last ?name|family name)\b"
_GIVEN = r"\b(імя|имя|first ?name|given names?|forename|ініціали|инициалы)\b"
_PATRONYMIC = r"\b(по ?батькові|отчество|middle ?name|patronymic)\b"
_STUDENT = r"(студент|здобувач( вищої)?( освіти)?|слухач|курсант|student)"
# The first that fits decides.
_HEADINGS: tuple[tuple[Role | None, str], ...] = (
    (None, r"користувач|пользовател|user ?name|керівник|руководител|виклада|преподават|батьків|куратор|phonetic"),
    (None, r"^список|^list\b|англійськ|латин|транслітер|відмінк|alternate"),
    ("email", r"\be ?mail|пошт[аи]\b|почт[аы]\b|електронна адреса|ел адреса|^(ім|ем)ейл|^mail$"),
    ("group", r"^(\w+ ){0,2}(груп[аи]|групп[аы]|groups?|group1|cohort|group name)$"),
    ("given_first", f"{_GIVEN}.*{_SURNAME}"),
    ("name", rf"{_SURNAME}.*({_GIVEN}|\b[іи] ?[бпо]\b)|\b(п ?і ?[бп]|ф ?и ?о|full ?name|повне імя|полное имя)\b"),
    ("name", rf"^({_STUDENT}( name)?|name)$"),
    ("surname", _SURNAME),
    ("given", _GIVEN),
    ("patronymic", _PATRONYMIC),
    ("id_number", r"\bid\b|idnumber|залік\w* книж|залікової|^заліковка|зач[её]т\w* книж|зач[её]тк|квит(ок|ка)|билет"),
    (
        "id_number",
        r"ідентифікаційний номер|ідентифікатор|индивидуальный номер|індивідуальн\w+ (номер|\w* ?план)|^шифр$|^інп$",
    ),
    ("id_number", r"student (number|no)|record book"),
    ("role", r"^(ролі?|роль|роли|roles?|role1)$"),
)
_CODE = r"(?=[\w/.-]{0,12}\d)\w[\w/.-]{1,19}"
_GROUP_HEADING = re.compile(
    rf"(?:\b(?:груп[аи]|групп[аы]|group)\b|\bгр\.)[\s:№#«\"]*((?:[^\W\d_]{{1,5}} ?-? )?{_CODE}(?:\(\w{{1,5}}\))?)"
    rf"|^({_CODE}) (?:група|группа|group)$",
    re.IGNORECASE,
)
_GROUP = re.compile(
    r"(\d{1,3}-?)?[^\W\d_]{1,6}[ -]?\d{1,4}([-/.]?\w{1,4}){0,2}(\(\w{1,5}\))?|\d{1,4}-?[^\W\d_]{1,5}(-\w{1,4})?"
)
_UNNAMED_SHEET = re.compile(r"(sheet|аркуш|лист|table|таблиц[яа]|page|список) ?\d*", re.IGNORECASE)
_OFFICE = re.compile(
    r"\b(декан|деканат|заступник|зам|зав|завідувач|завідувачка|заведующий|директор|методист|секретар|секретарь|куратор"
    r"|староста|викладач|преподаватель|керівник|виконавець|підпис|подпись|всього|усього|разом|всего|итого"
    r"|начальник|відповідальн\w+|ректор|проректор|інспектор|диспетчер|склав|склала|уклав|уклала"
    r"|dean|signature|signed|teacher|instructor|total|head of)\b|___",
    re.IGNORECASE,
)
_TITLE = re.compile(
    r"\b(міністерство|министерство|університет\w*|университет\w*|інститут\w*|институт\w*|академія|коледж|факультет\w*"
    r"|кафедр[аи]|список|відомість|ведомость|спеціальність|специальность|дисципліна|курс|семестр|навчання|обучения"
    r"|затверджую|утверждаю|наказ|бюджет|контракт|груп[аи]|групп[аы]|підгрупа|студент(и|ы|ів)|здобувачі|україни"
    r"|university|faculty|department|list|roster|report|students|course|group|exported|generated)\b",
    re.IGNORECASE,
)


def header_columns(cells: Sequence[str]) -> Columns:
    """Of two columns with one role, the first counts; but a bare “ID” is often the exporting program's own."""
    columns: Columns = {}
    for place, cell in sorted(enumerate(cells), key=lambda each: each[1].lower() in ("id", "ідентифікатор")):
        if role := _role(cell):
            columns.setdefault(role, place)
    if "name" in columns and "surname" in columns and _plain(cells[columns["name"]]) == "name":
        columns.setdefault("given", columns.pop("name"))
    if "given" in columns and columns.keys().isdisjoint(("surname", "name", "given_first")):
        columns["name"] = columns.pop("given")
    return columns


def group_in_heading(text: str) -> str | None:
    found = _GROUP_HEADING.search(text)
    return (found[1] or found[2]).rstrip(".") if found else None


def is_group(text: str) -> bool:
    return bool(_GROUP.fullmatch(text)) and not is_id_number(text)


def group_in_cell(text: str) -> str:
    """Moodle lists all of a student's groups, such as «АТ-31, Підгрупа 1»."""
    return next(filter(is_group, text.split(", ")), text)


def group_in_sheet_name(name: str) -> str:
    named = not _UNNAMED_SHEET.fullmatch(name) and (is_group(name) or re.fullmatch(r"\d{3}", name))
    return group_in_heading(name) or (name if named else "")


def is_id_number(text: str) -> bool:
    """Not a date, and not a telephone number."""
    return bool(re.fullmatch(r"([^\W\d_]{1,3}[ №-]{0,3})?\d{5,9}|\d{2,4}[/-]\d{3,6}", text)) and not re.fullmatch(
        r"20\d\d[/-]20\d\d", text
    )


def names_an_office(text: str) -> bool:
    return bool(_OFFICE.search(re.sub(r"(?<=\w) ?\([^()]*\)", "", text)))


def is_title(text: str) -> bool:
    return bool(_TITLE.search(re.sub(r"(?<=\w) ?\([^()]*\)", "", text)))


def is_staff_role(text: str) -> bool:
    return bool(text) and not re.search("student|студент|здобувач|no roles|немає|нет ", text, re.IGNORECASE)


def _role(cell: str) -> Role | None:
    if not re.search(r"[^\W\d_]", cell):
        return None
    # In brackets it is the caption under a signature; with a colon or an address, a line of the title or a student's.
    if len(cell) > 100 or cell.startswith("(") or re.search(r"@|: *\S", cell):
        return None
    text = _plain(cell)
    return next((role for role, pattern in _HEADINGS if re.search(pattern, text)), None)


def _plain(cell: str) -> str:
    words = re.findall(r"[^\W_]+", re.sub("['’ʼ`´‘\"?]", "", cell))
    latin = [word.isascii() and (len(word) > 1 or cell.isascii()) for word in words]  # «П.I.Б.» may have a Latin I
    return " ".join(word if kept else cyrillic(word) for word, kept in zip(words, latin, strict=True)).lower()
