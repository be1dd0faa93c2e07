"""``project.json``, laid out for a person to edit."""

import json

from coursework.project import Project
from coursework.writing import TitlePage
from railbase.files import MAX_FILE_BYTES

TITLE_FIELDS = ("author", "group", "university", "faculty", "department", "supervisor")

_LINE_WIDTH = 160


def project_file(project: Project) -> bytes:
    """The title page comes first, with blanks to fill in if there is none yet."""
    blanks = {name: "" for name in TitlePage.model_fields if name in TITLE_FIELDS}
    document = {"format": project.format, "title": blanks} | project.as_json()
    content = f"{_laid_out(document, '', whole=False)}\n".encode()
    if len(content) <= MAX_FILE_BYTES:
        return content
    # Indents must not take a project past the limit for reading it again.
    return json.dumps(project.as_json(), ensure_ascii=False, separators=(",", ":")).encode()


def _laid_out(value: object, indent: str, *, whole: bool = True) -> str:
    """A short list or object stays whole on its line; `json`'s own indenting would give each coordinate one."""
    flat = json.dumps(value, ensure_ascii=False)
    if not value or not isinstance(value, dict | list) or (whole and len(flat) <= _LINE_WIDTH):
        return flat
    inner = indent + "  "
    if isinstance(value, dict):
        lines = [
            f"{_laid_out(key, '')}: {_laid_out(item, inner, whole=bool(indent) or key != 'title')}"
            for key, item in value.items()
        ]
    else:
        lines = [_laid_out(item, inner) for item in value]
    return f"{flat[0]}\n{inner}" + f",\n{inner}".join(lines) + f"\n{indent}{flat[-1]}"
