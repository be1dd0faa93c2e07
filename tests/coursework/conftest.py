from pathlib import Path

import pytest

from railbase.files import read_document


@pytest.fixture
def released():
    """A project with every part, as release 0.1 saved it. Never edit the file: all later releases must open it."""
    return read_document(Path(__file__).parent / "fixtures" / "full-0.1.project.json")
