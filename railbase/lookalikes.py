"""Latin and Cyrillic letters that look the same, and that people type for one another."""

_LATIN = "ABCEHIKMOPTXaceiopxy"
_CYRILLIC = "АВСЕНІКМОРТХасеіорху"
_TO_CYRILLIC = str.maketrans(_LATIN, _CYRILLIC)
_TO_LATIN = str.maketrans(_CYRILLIC, _LATIN)


def cyrillic(word: str) -> str:
    return word.translate(_TO_CYRILLIC)


def latin(word: str) -> str:
    return word.translate(_TO_LATIN)


def proper_name(word: str) -> str:
    """A place name in Cyrillic, unless it has a letter that only the Latin alphabet has."""
    word = word.strip()
    converted = cyrillic(word)
    return word if any(letter.isascii() and letter.isalpha() for letter in converted) else converted
