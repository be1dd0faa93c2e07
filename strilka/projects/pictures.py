"""A project's pictures. Each outlives its last reference, which an undo or a restored version may bring back."""

from hashlib import sha256

from coursework.pictures import MAX_PICTURES_MB
from railbase.errors import InputError
from railbase.files import MAX_FILE_BYTES, MEGABYTE
from railbase.text import Wording
from strilka.projects.documents import Version, picture_keys
from strilka.projects.history import versions
from strilka.projects.models import StoredPicture, StoredProject

_ = Wording("strilka")

MAX_KEPT_BYTES = 10 * MAX_PICTURES_MB * MEGABYTE
MAX_PICTURES = 100
MAX_KEPT = 3 * MAX_PICTURES

_LONGEST_KEY = 200
# What a file spends on a picture besides its data, and on the fields that are stored apart.
_ENTRY_BYTES = 4 * _LONGEST_KEY + 20


def take_pictures(stored: StoredProject, version: Version) -> bool:
    """Stores those that came with the version, and says whether any was new. The caller holds the project's lock."""
    sent, used = version.project.pictures, picture_keys(version.project)
    if max(len(sent), len(used)) > MAX_PICTURES:
        raise InputError(_("a project holds at most {limit} pictures", limit=MAX_PICTURES), "pictures")
    known = {row.key: row for row in stored.pictures.defer("content")} if sent or used else {}
    new = []
    for key, picture in sent.items():
        if not (0 < len(key) <= _LONGEST_KEY and key.isprintable()):
            raise InputError(_("a picture's key is 1 to {limit} ordinary characters", limit=_LONGEST_KEY), "pictures")
        content = picture.content
        digest = sha256(content).hexdigest()
        if key not in known:
            known[key] = StoredPicture(
                project=stored,
                key=key,
                media_type=picture.media_type,
                size=len(content),
                digest=digest,
                content=content,
            )
            new.append(known[key])
        elif known[key].digest != digest:
            cause = _("earlier versions know another picture by this key; give the new picture a new key")
            raise InputError(cause, f"pictures.{key}")
    _require_fit(version, [known[key].size for key in used & known.keys()])
    StoredPicture.objects.bulk_create(new)
    return bool(new)


def make_room(stored: StoredProject, needed: set[str]) -> None:
    """Past the bound, the pictures longest out of use go; and with each, the versions that would lack it."""
    rows, entries = list(stored.pictures.defer("content")), list(versions(stored))
    last_use = {key: entry.pk for entry in reversed(entries) for key in entry.picture_keys}
    size, count, dropped = sum(row.size for row in rows), len(rows), set()
    for row in sorted(rows, key=lambda row: (last_use.get(row.key, 0), row.pk)):
        if row.key not in needed and (size > MAX_KEPT_BYTES or count > MAX_KEPT):
            size, count = size - row.size, count - 1
            dropped.add(row.key)
    stored.pictures.filter(key__in=dropped).delete()
    stored.revisions.filter(pk__in=[entry.pk for entry in entries if dropped & set(entry.picture_keys)]).delete()


def _require_fit(version: Version, sizes: list[int]) -> None:
    """Whatever is saved must download as a file that can be opened again."""
    if sum(sizes) > MAX_PICTURES_MB * MEGABYTE:
        cause = _("the pictures together are larger than the limit of {limit} MB", limit=MAX_PICTURES_MB)
        raise InputError(cause, "pictures")
    if version.size + sum(size * 4 // 3 for size in sizes) + _ENTRY_BYTES * (len(sizes) + 1) > MAX_FILE_BYTES:
        raise InputError(_("the project is larger than the limit of {limit} MB", limit=MAX_FILE_BYTES // MEGABYTE))
