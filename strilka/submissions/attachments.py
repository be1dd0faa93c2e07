"""A note that was finished in Word, as a PDF."""

from railbase.errors import InputError
from railbase.files import MAX_FILE_BYTES, MEGABYTE
from railbase.text import Text, Wording
from strilka.writing.pages import opened

_ = Wording("strilka.submissions")

LARGEST_MB = MAX_FILE_BYTES // MEGABYTE  # the upload handler keeps no more
MOST_PAGES = 500

_HEADER_WITHIN = 1024
_NOT_ENCRYPTED = -1
_PROTECTED = _("the PDF is protected by a password; save it without one")


def check_attachment(content: bytes) -> None:
    if cause := _fault(content):
        raise InputError(cause, _("The attached note"))


def _fault(content: bytes) -> Text | None:
    from pypdfium2 import PdfiumError, raw

    if len(content) > MAX_FILE_BYTES:
        return _(
            "the file is larger than the limit of {limit} MB; in Word, save the PDF at its minimum size",
            limit=LARGEST_MB,
        )
    if b"%PDF-" not in content[:_HEADER_WITHIN]:
        return _("this is not a PDF; in Word, choose File, Save As, PDF")
    try:
        with opened(content) as document:
            # One that opens without a password may still forbid copying its pages into the group's file.
            if raw.FPDF_GetSecurityHandlerRevision(document) != _NOT_ENCRYPTED:
                return _PROTECTED
            if len(document) > MOST_PAGES:
                return _("the PDF has more than the limit of {limit} pages", limit=MOST_PAGES)
            for index in range(len(document)):
                document.get_page_size(index)
    except PdfiumError as error:
        if error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY):
            return _PROTECTED
        return _("the PDF is damaged and cannot be read; save it again")
    return None
