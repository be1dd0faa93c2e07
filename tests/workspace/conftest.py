import pytest

from tests.workspace.driving import Workspace


@pytest.fixture
def opened(page, start_project):
    """``opened("signalling", start="example", example="four-tracks")`` is a new project, open at that step."""
    return lambda step="plan", **asked: Workspace(page, start_project(**(asked or {"start": "blank"})), step)


@pytest.fixture
def signalled(opened):
    """`four-tracks`, with every step automatic."""
    return opened("signalling", start="example", example="four-tracks")


@pytest.fixture
def prompt_saving(monkeypatch):
    """Cuts the autosave's pause short, for tests that are not about saving and only read what was stored."""
    monkeypatch.setattr(Workspace, "hurries_saving", True)
