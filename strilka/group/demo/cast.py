"""Who each invented student is and what happens to their work. All of it follows from their number, from 1."""

from dataclasses import dataclass
from datetime import timedelta
from itertools import count
from random import Random

from grading.invented.student import student
from railbase.text import Language

COPIED, COPIER = 2, 3

_GROUP_SIZE = 25
_SURNAMES = (
    "Стрілченко", "Колійчук", "Семафоренко", "Шпалюк", "Перегоненко", "Рейченко", "Маневрук", "Тупиченко",
    "Горловинюк", "Світлофоренко", "Стиковець", "Дроселенко", "Маршрутюк", "Вагонченко", "Габаритюк", "Ординатенко",
    "Хрестовинець",
)  # fmt: skip
_WOMEN = ("Олена", "Ірина", "Марія", "Софія", "Дарина", "Оксана", "Юлія", "Ганна", "Соломія", "Катерина", "Єва")
_MEN = ("Андрій", "Богдан", "Тарас", "Максим", "Остап", "Дмитро", "Ігор", "Назар", "Євген", "Василь", "В’ячеслав")
_FATHERS = ("Петр", "Іван", "Олег", "Степан", "Роман", "Віктор", "Павл")
_INVENTED = {"uk": ("вигаданий", "вигадана"), "en": ("invented", "invented")}


@dataclass(frozen=True)
class Role:
    seed: int  # of their work
    handed_in: timedelta  # after the deadline, and so mostly negative
    early_stages: int  # how many of those before the last they handed in
    returned: bool
    corrected: bool
    released: bool
    defence: int  # how far their defence mark is from their work's


def role(number: int) -> Role:
    chance = Random(f"role {number}")
    late, corrected = number % 9 == 4, number % 10 == 5
    returned = corrected or number % 20 == 8
    minutes = chance.randint(20, 2 * 24 * 60) if late else -chance.randint(5, 6 * 24 * 60)
    return Role(
        seed=_seed(COPIED if number == COPIER else number, careless=returned or number in (COPIED, COPIER)),
        handed_in=timedelta(minutes=minutes),
        early_stages={1: 2, 6: 1}.get(number % 10, 0),
        returned=returned,
        corrected=corrected,
        released=number % 3 == 1 and (corrected or not returned),
        defence=chance.randint(-15, 8),
    )


def full_name(number: int, language: Language) -> str:
    """The lists' lengths share no factor, so no two of the first 2,618 are namesakes."""
    woman = number % 2
    surname, given = _SURNAMES[number % len(_SURNAMES)], (_MEN, _WOMEN)[woman][number % len(_MEN)]
    patronymic = _FATHERS[number % len(_FATHERS)] + ("ович", "івна")[woman]
    return f"{surname} {given} {patronymic} ({_INVENTED[language][woman]})"


def academic_group(number: int) -> str:
    return f"ДЕМО-{(number - 1) // _GROUP_SIZE + 31}"


def _seed(number: int, careless: bool) -> int:
    """Work that is returned or copied must have something wrong with it."""
    seeds = count(number * 1000)
    return next(s for s in seeds if not careless or (len(student(s).slips) >= 10 and student(s).reached == "all"))
