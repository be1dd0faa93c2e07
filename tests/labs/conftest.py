import pytest

from labs.catalogue import MODULES


@pytest.fixture
def divider(monkeypatch):
    monkeypatch.setitem(MODULES, "divider", "tests.labs.divider")
