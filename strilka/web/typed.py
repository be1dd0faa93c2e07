"""People's own words, made fit for one line or for a file's name."""

import re
import unicodedata

_LONGEST_NAME = 90  # characters; Windows allows 260 for the whole path
_LONGEST_NAME_BYTES = 200  # Linux and macOS allow 255 for a name
_NOT_IN_FILE_NAMES = re.compile(r'[\\/:*?"<>|\s]+')


def on_one_line(typed: str) -> str:
    """Text pasted from a document brings line breaks and control characters, which no project may hold."""
    return " ".join(visible(typed).split())


def safe_name(words: str) -> str:
    """A name without its extension, in characters that every system takes."""
    name = _NOT_IN_FILE_NAMES.sub(" ", visible(words))[:_LONGEST_NAME]
    return name.encode()[:_LONGEST_NAME_BYTES].decode(errors="ignore").strip(". ")


def visible(typed: str) -> str:
    """With a space for each character that does not print."""
    return "".join(each if each.isprintable() else " " for each in unicodedata.normalize("NFC", typed))
