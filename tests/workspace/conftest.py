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
