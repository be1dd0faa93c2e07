"""The stored project's note, set once for a revision and kept while its pages are looked at."""

import json
from base64 import b64decode
from collections import OrderedDict
from dataclasses import dataclass
from hashlib import sha256
from threading import Lock
from uuid import UUID
from weakref import WeakValueDictionary

from rest_framework.request import Request

from railbase.files import Document
from strilka.help_policy import HelpPolicy
from strilka.projects.documents import whole_project
from strilka.projects.models import StoredProject
from strilka.simulator.verdicts import current_proof
from strilka.workspace.downloads import run_apart
from strilka.workspace.working import work_on

_KEPT_BYTES = 64 * 2**20
_KEPT_OF_PROJECT = 2  # the newest, and the one that is still on the screen


@dataclass(frozen=True)
class Edition:
    id: str
    revision: int
    policy: HelpPolicy
    pdf: bytes
    layout: Document  # its pages, sections and remarks


_editions: OrderedDict[tuple[UUID, str], Edition] = OrderedDict()
_setting: WeakValueDictionary[UUID, Lock] = WeakValueDictionary()
_lock = Lock()


def kept_edition(stored: StoredProject, edition_id: str) -> Edition | None:
    with _lock:
        if edition := _editions.get((stored.pk, edition_id)):
            _editions.move_to_end((stored.pk, edition_id))
        return edition


def current_edition(request: Request, stored: StoredProject) -> Edition:
    work = work_on(request, stored, whole_project(stored))
    project, answers = work.result.project.proved(current_proof(work)).as_json(), work.policy.as_json()
    payload = {"project": project, "language": work.language, "answers": answers}
    edition_id = sha256(json.dumps(payload, sort_keys=True).encode()).hexdigest()[:16]
    with _lock:
        turn = _setting.setdefault(stored.pk, Lock())
    # Several pages may ask at once for a note that takes seconds to set.
    with turn:
        if kept := kept_edition(stored, edition_id):
            return kept
        layout = run_apart("strilka.writing.setting.set_note", payload)
        pdf = b64decode(layout.pop("pdf"))
        return _keep(stored, Edition(edition_id, stored.revision, work.policy, pdf, layout))


def _keep(stored: StoredProject, edition: Edition) -> Edition:
    with _lock:
        _editions[stored.pk, edition.id] = edition
        for key in [key for key in _editions if key[0] == stored.pk][:-_KEPT_OF_PROJECT]:
            del _editions[key]
        while len(_editions) > 1 and sum(len(each.pdf) for each in _editions.values()) > _KEPT_BYTES:
            _editions.popitem(last=False)
    return edition
