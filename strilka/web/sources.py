"""What a result is worked out from. Pages, downloads and the API all reach one through `find_source`."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

from django.http import Http404, HttpRequest

from coursework.project import Project
from coursework.starting import project_for_station, project_for_variant
from coursework.stations import example_names, example_station
from coursework.variants import variants
from strilka.web.models import Upload
from strilka.web.uploads import own_uploads, stored_project


@dataclass(frozen=True)
class Source:
    kind: Literal["variant", "example", "upload"]
    key: str
    load: Callable[[], Project] = field(compare=False)
    file_name: str = ""
    as_it_stands: bool = False

    @property
    def id(self) -> str:
        return f"{self.kind}-{self.key}"


def find_source(request: HttpRequest, source_id: str) -> Source:
    """Another visitor's upload is answered exactly as one that never existed."""
    kind, _dash, key = source_id.partition("-")
    if kind == "variant" and key in (str(variant.number) for variant in variants()):
        return Source("variant", key, lambda: project_for_variant(int(key)))
    if kind == "example" and key in example_names():
        return Source("example", key, lambda: project_for_station(example_station(key)))
    if (
        kind == "upload"
        and re.fullmatch("[0-9a-f]{32}", key)
        and (upload := own_uploads(request).filter(id=key).first())
    ):
        return upload_source(upload)
    raise Http404


def upload_source(upload: Upload) -> Source:
    return Source("upload", upload.id.hex, lambda: stored_project(upload), upload.file_name, upload.as_it_stands)
