"""People's names: telling one from other text, and spelling it one way, the surname first."""

import re

from railbase.lookalikes import cyrillic, latin
from strilka.accounts.transliteration import latin_words

_APOSTROPHE = re.compile(r"(?<=[^\W\d])(?:['`´ʼ‘′ʹ]|[\"?*](?=[яюєїЯЮЄЇ]))(?=[^\W\d])")
_WORD = re.compile(r"[^\W\d_]+(?:[’-][^\W\d_]+)*\.?")
_INITIAL = re.compile(r"[^\W\d_]\.?")
_PATRONYMIC = re.compile(r"(ович|евич|йович|[іїое]вна|ічна|ична|ілліч|ильич|лукич|ovych|ovich|evich|[ioe]vna)$")
_PARTICLES = {"огли", "оглы", "кизи", "кызы", "заде", "де", "ван", "фон", "аль", "бен", "de", "van", "von", "al", "bin"}
_MOST_WORDS = 6
# Enough to tell which way round a list is written, where nothing else does.
_GIVEN_NAMES = re.compile(
    "alina|ana?st\\w+siia|andr[ie]i|anna|anton|artem|artur|bohdan|dan[yi]+lo?|dar[yi]+n?a|denys|diana|dm[yi]tr(o|yi)"
    "|halyna|hanna|[iy]hor|illia|[iy]ryna|[iy]van|(e?)kateryna|khrystyna|kyryll?o?|maksym|mar[iy]ia|maryna|my(kh|k)\\w+"
    "|nadiia|natal[iy]*a|nazar|(oleks|aleks)(andra?|[ie]i)|oksana|oleh|[oe]lena|olha|pav(lo|el)|petro?|pol[iy]na|roman"
    "|ruslan|serh[ie]i|sof[iy]ia|svitlana|taras|t[ea]tiana|vadym|valer[iy]ia?|vasyl|v[iy]ktor([iy]ia)?|vitalii|vladyslav"
    "|volodymyr|vladymyr|yana|yaroslav|yevhen(iia?)?|yelyzaveta|yul[iy]ia|yur[iy]i"
)


def tidy(text: str) -> str:
    """Without remarks in brackets, with one apostrophe, and with each word in one alphabet."""
    text = _APOSTROPHE.sub("’", re.sub(r"\([^()]*\)", " ", text))
    text = re.sub(r"(?<=\w) ?[-‐‑–] ?(?=\w)", "-", text).replace(",", " ")
    words = re.sub(r"(?<=[^\W\d]\.)(?=\w)", " ", text).strip(" ;*").split()
    return " ".join(_capitalised(_in_one_alphabet(word)) for word in words)


def is_name_part(text: str) -> bool:
    words = tidy(text).split()
    return 0 < len(words) <= _MOST_WORDS and all(map(_WORD.fullmatch, words))


def looks_like_name(text: str) -> bool:
    """A sentence has a capital at its start alone; a name has one in every word, or was typed with none."""
    words = [word for word in re.sub(r"\([^()]*\)", " ", text).split() if word.lower() not in _PARTICLES]
    return is_name_part(text) and (all(word[0].isupper() for word in words) or (text.islower() and len(words) <= 3))


def given_name_leads(name: str) -> bool | None:
    """None where the name itself does not tell."""
    words = name.split()
    if len(words) < 2:
        return None
    if bool(_INITIAL.fullmatch(words[0])) != bool(_INITIAL.fullmatch(words[-1])):
        return bool(_INITIAL.fullmatch(words[0]))
    if len(words) == 3 and _is_patronymic(words[1]) != _is_patronymic(words[2]):
        return _is_patronymic(words[1])
    first, second = (bool(_GIVEN_NAMES.fullmatch("".join(latin_words(word)))) for word in words[:2])
    return first if first != second else None


def surname_first(name: str, given_leads: bool) -> str:
    """``given_leads`` is the list's habit. An initial or a patronymic outweighs it: Роман is a surname too."""
    words = name.split()
    plain = len(words) == 2 and not any(map(_INITIAL.fullmatch, words))
    own = None if plain else given_name_leads(name)
    if len(words) < 2 or not (given_leads if own is None else own):
        return name
    if len(words) == 3 and _is_patronymic(words[2]) and not _is_patronymic(words[1]):
        return " ".join((words[1], words[0], words[2]))
    return " ".join((words[-1], *words[:-1]))


def after_patronymic(name: str) -> str:
    """What follows a full name, and so is no part of it."""
    words = name.split()
    patronymic, _hyphen, joined = "".join(words[2:3]).partition("-")
    rest = [word for word in (joined, *words[3:]) if word and word.lower() not in _PARTICLES]
    return " ".join(rest) if _is_patronymic(patronymic) and not any(map(_is_patronymic, rest)) else ""


def name_key(name: str) -> tuple[str, ...]:
    """The same in either alphabet and any order."""
    return tuple(sorted(latin_words(tidy(name)) or name.casefold().split()))


def may_be_one_person(one: tuple[str, ...], other: tuple[str, ...]) -> bool:
    """Whether a key is the other with its patronymic left out, or with initials."""
    if set(one).isdisjoint(word for word in other if len(word) > 1):
        return False
    return any(len(short) > 1 and _abridges(short, full) for short, full in ((one, other), (other, one)))


def share_an_initial(one: tuple[str, ...], other: tuple[str, ...]) -> bool:
    """As Бондар О. В. and Бондар Оксана do, each of which has something that the other lacks."""
    if not (common := {word for word in set(one) & set(other) if not _is_initial(word)}):
        return False
    ours, theirs = set(one) - common, set(other) - common
    return any(
        all(map(_is_initial, initials)) and len(words) == 1 and min(words).startswith(tuple(initials))
        for initials, words in ((ours, theirs), (theirs, ours))
    )


def _is_initial(word: str) -> bool:
    return len(word) == 1 or word in ("ye", "yi", "yu", "ya", "zh", "kh", "ts", "ch", "sh")


def _abridges(short: tuple[str, ...], full: tuple[str, ...]) -> bool:
    left = list(full)
    for word in sorted(short, key=len, reverse=True):
        initial = _is_initial(word)
        found = next((each for each in left if each == word or (initial and each.startswith(word))), None)
        if found is None:
            return False
        left.remove(found)
    return True


def _is_patronymic(word: str) -> bool:
    return bool(_PATRONYMIC.search(word.lower()))


def _in_one_alphabet(word: str) -> str:
    if not re.search("[а-яіїєґ]", word.lower()):
        return word
    return latin(word) if re.search("[A-Za-z]", cyrillic(word)) and latin(word).isascii() else cyrillic(word)


def _capitalised(word: str) -> str:
    if word.lower() in _PARTICLES or not (word.isupper() or word.islower()):
        return word
    return "-".join(part.capitalize() for part in word.split("-"))
