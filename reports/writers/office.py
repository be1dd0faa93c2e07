"""What DOCX and XLSX share: both are XML in a ZIP archive."""

import io
import re
import struct
import zipfile
from datetime import datetime

# Both formats want a date, and the true one would make each file differ from the last.
NO_DATE = datetime(2000, 1, 1)
LONGEST_PROPERTY = 255

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_LINE_END = re.compile("\r\n?")
_DOS_DATE = struct.pack("<2H", 0, (NO_DATE.year - 1980) << 9 | NO_DATE.month << 5 | NO_DATE.day)


def storable(text: str) -> str:
    """A control character, which XML cannot hold, is spelt out as the PDF does it: ``[U+0007]``."""
    if text.isprintable():
        return text
    return _NOT_IN_XML.sub(lambda found: f"[U+{ord(found[0]):04X}]", _LINE_END.sub("\n", text))


def file_property(text: str) -> str:
    """For the file's title or author. The document itself has the whole text."""
    text = " ".join(storable(text).split())
    return text if len(text) <= LONGEST_PROPERTY else text[: LONGEST_PROPERTY - 1] + "…"


def undated(archive: bytes) -> bytes:
    """The archive with one fixed date on its members. It is patched in place, which is quicker than packing again."""
    patched = bytearray(archive)
    with zipfile.ZipFile(io.BytesIO(archive)) as opened:
        entry = opened.start_dir
        for member in opened.infolist():
            for place in (member.header_offset + 10, entry + 12):
                patched[place : place + 4] = _DOS_DATE
            entry += 46 + sum(struct.unpack_from("<3H", archive, entry + 28))
    return bytes(patched)
