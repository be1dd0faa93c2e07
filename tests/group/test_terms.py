"""The course's pages call one thing by one Ukrainian word."""

import pytest

from tools import catalogues


@pytest.mark.parametrize("package", ["strilka.group", "strilka.reviewing", "strilka.submissions"])
def test_releasing_a_mark_has_one_verb(package):
    stored = catalogues.polib.pofile(str(catalogues.catalogue_path(package)))
    said = [entry.msgstr for entry in stored if "releas" in entry.msgid.lower() and entry.msgstr]
    assert said
    assert [words for words in said if "оголо" not in words.lower()] == []
