"""Ukrainian in Latin letters, by the Cabinet of Ministers' resolution No. 55 of 2010."""

import re
import unicodedata

_LETTERS = dict(
    zip(
        "абвгґдеєжзиіїйклмнопрстуфхцчшщюяыэё",  # the last three are for lists kept in Russian
        "a b v h g d e ie zh z y i i i k l m n o p r s t u f kh ts ch sh shch iu ia y e io".split(),  # noqa: SIM905
        strict=True,
    )
) | {"ь": "", "ъ": ""}
_AT_THE_START = {"є": "ye", "ї": "yi", "й": "y", "ю": "yu", "я": "ya", "ё": "yo"}


def latin_words(text: str) -> list[str]:
    """In small ASCII letters and digits. A hyphen parts words, and an apostrophe does not."""
    text = re.sub("['’ʼ`]", "", unicodedata.normalize("NFC", text).lower())
    return list(filter(None, map(_latin, re.findall(r"[^\W_]+", text))))


def _latin(word: str) -> str:
    word = word.replace("зг", "zgh")  # or it would read as ж
    spelt = _AT_THE_START.get(word[0], _LETTERS.get(word[0], word[0])) + "".join(_LETTERS.get(c, c) for c in word[1:])
    return unicodedata.normalize("NFKD", spelt).encode("ascii", "ignore").decode()
