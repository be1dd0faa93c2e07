from django.utils import translation

from railbase.text import DEFAULT_LANGUAGE, LANGUAGES, Language


def known_language(code: str | None) -> Language:
    return next((language for language in LANGUAGES if language == code), DEFAULT_LANGUAGE)


def current_language() -> Language:
    """The language of the request being answered."""
    return known_language(translation.get_language())
