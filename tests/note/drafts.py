"""Projects with a student's own texts, pictures and answers in them."""

from base64 import b64encode
from dataclasses import replace
from io import BytesIO

from PIL import Image

from coursework.project import project_from
from exercises.documents import documents_of
from tests.exercises.filling import worked_out


def picture(size=(300, 200), mode="RGB", kind="PNG", colour="navy", **saved):
    output = BytesIO()
    Image.new(mode, size, colour).save(output, kind, **saved)
    return {"data": b64encode(output.getvalue()).decode()}


def text(words, identity="p"):
    return {"id": identity, "text": words}


def figure(identity, key, caption="Підпис"):
    return {"id": identity, "text": caption, "picture": key}


def written(sections=None, *, station="passing-loop", pictures=None, language="uk", **note):
    """The texts change nothing that is worked out, so one result serves them all."""
    result = worked_out(station)
    typed = project_from({"format": "project/1", "note": {"sections": sections, **note}, "pictures": pictures})
    project = result.project.model_copy(update={"note": typed.note, "pictures": typed.pictures})
    return documents_of(replace(result, project=project), language)
