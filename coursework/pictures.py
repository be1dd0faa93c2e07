"""The pictures that a project file carries: the scan of the assignment, and the note's figures."""

from base64 import b64decode
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from blocksignals.line import Blankable
from designer.station import At, Coordinate
from railbase.fields import TYPED_NUMBER, FileModel, Label
from railbase.files import MEGABYTE
from railbase.text import Wording
from railbase.validation import RefusalError

_ = Wording("coursework")

# Base64 adds a third, and the whole file must stay within the limit on files.
MAX_PICTURES_MB = 3

MediaType = Literal["image/png", "image/jpeg"]
_SIGNATURES: dict[bytes, MediaType] = {b"\x89PNG\r\n\x1a\n": "image/png", b"\xff\xd8\xff": "image/jpeg"}


def _media_type(content: bytes) -> MediaType:
    for signature, media_type in _SIGNATURES.items():
        if content.startswith(signature):
            return media_type
    raise RefusalError(_("the picture must be a PNG or a JPEG"))


def _encoded_picture(data: str) -> str:
    data = "".join(data.split())  # encoders often wrap their lines
    try:
        content = b64decode(data, validate=True)
    except ValueError as error:
        raise RefusalError(_("the picture is damaged: this is not Base64 text")) from error
    _media_type(content)
    return data


class Picture(FileModel):
    """Its type is read from its bytes, so that nothing else can be served as a picture."""

    data: Annotated[str, AfterValidator(_encoded_picture)]

    @property
    def content(self) -> bytes:
        return b64decode(self.data)

    @property
    def media_type(self) -> MediaType:
        return _media_type(self.content)


def _within_limit(pictures: dict[str, Picture]) -> dict[str, Picture]:
    if sum(len(picture.content) for picture in pictures.values()) > MAX_PICTURES_MB * MEGABYTE:
        raise RefusalError(_("the pictures together are larger than the limit of {limit} MB", limit=MAX_PICTURES_MB))
    return pictures


Pictures = Annotated[dict[str, Picture], AfterValidator(_within_limit)]

_Size = Annotated[Coordinate, Field(gt=0)]


class Scan(Blankable):
    """A picture under the drawing, to trace over. ``at`` is its top left corner; all in the drawing's units."""

    picture: Label
    at: At = (0, 0)
    size: tuple[_Size, _Size] | None = None
    opacity: Annotated[float, Field(ge=0, le=1), TYPED_NUMBER] = 0.4
