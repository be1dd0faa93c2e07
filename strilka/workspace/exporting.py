"""Writes one export in a process of its own. It loads no Django."""

import os
import sys
from base64 import b64encode
from collections.abc import Callable

from coursework.help_policy import HelpPolicy
from coursework.project import project_from
from coursework.result import work_out_draft
from exercises.documents import source_of
from railbase.files import Document
from reports.exports import EXPORTS

_NICENESS = 10


def write_export(payload: Document, _report: Callable[[float], None]) -> Document:
    """``answers`` is a help policy as JSON; true withholds nothing, and false everything."""
    if sys.platform != "win32":
        os.nice(_NICENESS)  # people's pages come first
    result, language = work_out_draft(project_from(payload["project"])), payload["language"]
    source = source_of(result, language, HelpPolicy.from_json(payload["answers"]))
    return {"content": b64encode(EXPORTS[payload["name"]].write(source)).decode()}
