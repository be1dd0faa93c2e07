"""Sets a note for the preview, in a process of its own. It loads no Django."""

import os
import sys
from base64 import b64encode
from collections.abc import Callable

from coursework.help_policy import HelpPolicy
from coursework.project import project_from
from coursework.result import work_out_draft
from exercises.documents import documents_of
from railbase.files import Document
from reports.note.sections import SECTIONS
from strilka.writing.pages import opened
from strilka.writing.places import places

_NICENESS = 10


def set_note(payload: Document, _report: Callable[[float], None]) -> Document:
    if sys.platform != "win32":
        os.nice(_NICENESS)  # people's pages come first
    project, language = project_from(payload["project"]), payload["language"]
    documents = documents_of(work_out_draft(project), language, answers=HelpPolicy.from_json(payload["answers"]))
    pdf = documents.note_pdf()
    titles = {section.key: section.title.render(language) for section in SECTIONS}
    with opened(pdf) as document:
        return {
            "pdf": b64encode(pdf).decode(),
            "pages": [[round(side, 1) for side in document.get_page_size(index)] for index in range(len(document))],
            "sections": places(document, titles, project.note.sections),
            "remarks": [remark.render(language) for remark in documents.remarks],
            "outdated": documents.outdated,
            "findings": documents.printed_findings,
        }
