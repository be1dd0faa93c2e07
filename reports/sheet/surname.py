"""Finds the surname in a person's name as it was typed, perhaps with a post and a degree."""

import re
from collections.abc import Iterator

_TOKEN = re.compile(r"[^\W\d_]+(?:[-'’ʼ`][^\W\d_]+)*(?:\.[a-zа-яіїєґ]+(?=\.))*\.?|\S")
_RANK = re.compile(
    r"(доц|доцент(ка)?|проф|професор(ка)?|асист|асистент(ка)?|ст|старш(ий|а)|викл|викладач(ка)?|зав|завідувач(ка)?"
    r"|канд|кандидат(ка)?|д-р|доктор(ка)?|студ|студент(ка)?|здобувач(ка)?|керівник|інженер"
    r"|dr|prof|professor|assoc|associate|assistant|senior|lecturer|mr|mrs|ms|phd|dsc|msc)\.?",
    re.IGNORECASE,
)
# What looks like a name or an initial and is none: a degree, and the short name of a department or a group.
_NO_NAME = re.compile(r"\bPh\.\s?D\b\.?|\b[КД]\.\s?[а-я]+\.\s?н\.|\b(?i:кафедри|каф\.|групи|гр\.)\s*[^\s,]+")
_PATRONYMIC = re.compile(r".+(ович|йович|ьович|евич|[іїое]вна|ічна|ovych|[iy]vna)|Ілліч", re.IGNORECASE)
_SURNAME = re.compile(r".{3,}(ко|[ую]к|[сцз]ьк(ий|а)|[оеє]ва?|ишин|[ео]вич|ko|uk|sk(yi|a)|ova?)", re.IGNORECASE)


def name_forms(typed: str) -> tuple[str, ...]:
    """From the fullest to the shortest. Where the surname cannot be told, no word of the name is dropped."""
    runs = list(_runs(typed))
    if not runs:
        return (" ".join(typed.split()),)
    run = max(reversed(runs), key=lambda run: (any(map(_is_initial, run)), min(len(run), 2)))
    found = _by_initials(run) if any(map(_is_initial, run)) else _by_words(run)
    if found is None:
        return (" ".join(run if len(typed.split()) > 1 else typed.split()),)
    surname, given = found
    return f"{surname} {''.join(f'{name[0]}.' for name in given)}", surname


def _runs(typed: str) -> Iterator[list[str]]:
    """Capitalised words and initials that stand together."""
    run: list[str] = []
    for token in (*_TOKEN.findall(_NO_NAME.sub(",", typed)), ","):
        if token[0].isupper() and "." not in token[:-1] and not _RANK.fullmatch(token):
            run.append(token if _is_initial(token) else token.rstrip("."))
        else:
            if not all(map(_is_initial, run)):
                yield run
            run = []


def _is_initial(token: str) -> bool:
    return len(token.rstrip(".")) == 1


def _by_initials(run: list[str]) -> tuple[str, list[str]]:
    places = [index for index, token in enumerate(run) if _is_initial(token)]
    before, after = run[: places[0]], run[places[-1] + 1 :]
    if not before and not after:
        before = [token for token in run if not _is_initial(token)]
    return " ".join(after or before), [run[index] for index in places]


def _by_words(run: list[str]) -> tuple[str, list[str]] | None:
    capitals = [word for word in run if word.isupper()]
    if len(run) not in (2, 3):
        return None
    if len(capitals) == 1:
        surname = capitals[0]
    elif len(run) == 3:
        surname = run[2] if _PATRONYMIC.fullmatch(run[1]) else run[0]
    elif len(likely := [word for word in run if _SURNAME.fullmatch(word)]) == 1:
        surname = likely[0]
    else:
        return None
    given = list(run)
    given.remove(surname)
    return surname, given
