from string import Formatter

import pytest

from railbase.text import catalogue
from strilka.workspace import page
from tools import catalogues


def figures(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name}


@pytest.mark.parametrize("package", catalogues.packages())
def test_every_message_is_translated_with_the_same_figures(package):
    updated = catalogues.updated(package)
    assert [entry.msgid for entry in updated.untranslated_entries()] == []
    for entry in updated:
        forms = list(entry.msgstr_plural.values()) or [entry.msgstr]
        assert len(forms) == (3 if entry.msgid_plural else 1), entry.msgid
        for form in forms:
            assert figures(form) == figures(entry.msgid_plural or entry.msgid), entry.msgid


@pytest.mark.parametrize("package", catalogues.packages())
def test_the_catalogue_holds_no_unused_message(package):
    stored = catalogues.polib.pofile(str(catalogues.catalogue_path(package)))
    assert {(e.msgctxt, e.msgid, e.msgid_plural) for e in stored} == set(catalogues.messages(package))


def test_the_scripts_catalogues_agree_wherever_they_share_a_message():
    """The page lays them over one another, so one would silently reword another's."""
    merged = {}
    for app in page.SCRIPTS:
        for english, forms in catalogue(f"strilka.{app}").items():
            assert merged.setdefault(english, forms) == forms, english
