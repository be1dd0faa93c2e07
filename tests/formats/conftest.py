import pytest

from coursework.project import project_from
from coursework.result import work_out
from coursework.starting import project_for_variant
from exercises.documents import documents_of


@pytest.fixture(scope="package")
def variant():
    """The documents of a course variant whose author typed markup and a formula wherever a name goes."""
    document = work_out(project_for_variant(7)).project.as_json()
    document["title"] = {"author": "<b>", "group": "R&D", "supervisor": "=1+1"}
    for track, name in zip(document["station"]["tracks"], ("<b>", "R&D", "=1+1"), strict=False):
        track["name"] = name
    document["station"]["tracks"] = [
        {key: value for key, value in track.items() if key != "auto"} for track in document["station"]["tracks"]
    ]
    return documents_of(work_out(project_from(document)), "uk")
