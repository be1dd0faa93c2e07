"""The parts of a DOCX file, and its pictures. The only module that touches python-docx.

Its package layer is used, and not its object model, which takes seconds over a conflict matrix and whose template
brings Letter paper and a hundred foreign styles.
"""

import io
from typing import Any

from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.package import OpcPackage
from docx.opc.packuri import PackURI
from docx.opc.part import Part

from reports.note.model import Note, Picture
from reports.sheet.model import Sheet
from reports.writers.docx_text import escaped
from reports.writers.office import NO_DATE, file_property, undated
from reports.writers.raster import png_file
from reports.writers.svg import svg_for_word

LANGUAGE_TAGS = {"uk": "uk-UA", "en": "en-GB"}

_SCHEMAS = "http://schemas.openxmlformats.org"
_NAMESPACES = " ".join(
    f'xmlns:{prefix}="{_SCHEMAS}/{path}"'
    for prefix, path in {
        "w": "wordprocessingml/2006/main",
        "r": "officeDocument/2006/relationships",
        "m": "officeDocument/2006/math",
        "wp": "drawingml/2006/wordprocessingDrawing",
        "a": "drawingml/2006/main",
        "pic": "drawingml/2006/picture",
    }.items()
)
# Without the first, Word opens the file in its mode for old documents.
_SETTINGS = (
    '<w:compat><w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" '
    'w:val="15"/></w:compat><m:mathPr><m:mathFont m:val="Cambria Math"/></m:mathPr>'
)
_SVG_EXTENSION = (
    '<a:extLst><a:ext uri="{{96DAC541-7B7A-43D3-8B79-37D633B846F1}}"><asvg:svgBlip r:embed="{}" '
    'xmlns:asvg="http://schemas.microsoft.com/office/drawing/2016/SVG/main"/></a:ext></a:extLst>'
)
_EXTENSIONS = {"image/png": "png", "image/jpeg": "jpeg", "image/svg+xml": "svg"}
_EMU_A_MM = 36_000


class _Main(Part):
    """The text is written last, as it names the other parts."""

    content = b""

    @property
    def blob(self) -> bytes:
        return self.content


class Package:
    def __init__(self) -> None:
        self._package: Any = OpcPackage()
        self._main = _Main(PackURI("/word/document.xml"), CONTENT_TYPE.WML_DOCUMENT_MAIN)
        self._package.relate_to(self._main, RELATIONSHIP_TYPE.OFFICE_DOCUMENT)
        self._count = 0

    def _add(self, name: str, media_type: str, relationship: str, content: bytes) -> str:
        return self._main.relate_to(Part(PackURI(f"/word/{name}"), media_type, content), relationship)

    def _next(self) -> int:
        self._count += 1
        return self._count

    def header(self, paragraphs: str) -> str:
        name = f"header{self._next()}.xml"
        return self._add(name, CONTENT_TYPE.WML_HEADER, RELATIONSHIP_TYPE.HEADER, _document("hdr", paragraphs))

    def _image(self, media_type: str, content: bytes) -> str:
        name = f"media/image{self._next()}.{_EXTENSIONS[media_type]}"
        return self._add(name, media_type, RELATIONSHIP_TYPE.IMAGE, content)

    def picture(self, image: Sheet | Picture, width: float, height: float, title: str, *, page: bool = False) -> str:
        """A run with the picture in its line, or over the whole page. The size is in millimetres."""
        if isinstance(image, Sheet):
            raster = self._image("image/png", png_file(image, width / image.width))
            vector = _SVG_EXTENSION.format(self._image("image/svg+xml", svg_for_word(image)))
        else:
            raster, vector = self._image(image.media_type, image.content), ""
        number, size = self._next(), f'cx="{round(width * _EMU_A_MM)}" cy="{round(height * _EMU_A_MM)}"'
        named = f'id="{number}" name="Picture {number}" descr="{escaped(file_property(title))}"'
        graphic = (
            f'<wp:docPr {named}/><wp:cNvGraphicFramePr><a:graphicFrameLocks noChangeAspect="1"/></wp:cNvGraphicFramePr>'
            f'<a:graphic><a:graphicData uri="{_SCHEMAS}/drawingml/2006/picture"><pic:pic>'
            f"<pic:nvPicPr><pic:cNvPr {named}/><pic:cNvPicPr/></pic:nvPicPr>"
            f'<pic:blipFill><a:blip r:embed="{raster}">{vector}</a:blip><a:stretch><a:fillRect/></a:stretch>'
            f'</pic:blipFill><pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm>'
            '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr></pic:pic></a:graphicData></a:graphic>'
        )
        if not page:
            margins = 'distT="0" distB="0" distL="0" distR="0"'
            return f"<w:r><w:drawing><wp:inline {margins}><wp:extent {size}/>{graphic}</wp:inline></w:drawing></w:r>"
        corner = "".join(
            f'<wp:position{axis} relativeFrom="page"><wp:posOffset>0</wp:posOffset></wp:position{axis}>'
            for axis in "HV"
        )
        return (
            f'<w:r><w:drawing><wp:anchor simplePos="0" relativeHeight="{number}" behindDoc="1" locked="1" '
            f'layoutInCell="1" allowOverlap="1"><wp:simplePos x="0" y="0"/>{corner}<wp:extent {size}/><wp:wrapNone/>'
            f"{graphic}</wp:anchor></w:drawing></w:r>"
        )

    def saved(self, note: Note, body: str, styles: str, numbering: str) -> bytes:
        self._main.content = _document("document", f"<w:body>{body}</w:body>")
        for name, media_type, relationship, content in (
            ("styles", CONTENT_TYPE.WML_STYLES, RELATIONSHIP_TYPE.STYLES, styles),
            ("numbering", CONTENT_TYPE.WML_NUMBERING, RELATIONSHIP_TYPE.NUMBERING, numbering),
            ("settings", CONTENT_TYPE.WML_SETTINGS, RELATIONSHIP_TYPE.SETTINGS, _SETTINGS),
        ):
            self._add(f"{name}.xml", media_type, relationship, _document(name, content))
        properties = self._package.core_properties
        properties.title, properties.subject = file_property(note.title_page.topic), file_property(note.title_page.kind)
        properties.author = properties.last_modified_by = file_property(note.author)
        properties.language = LANGUAGE_TAGS[note.language]
        properties.created = properties.modified = NO_DATE
        output = io.BytesIO()
        self._package.save(output)
        return undated(output.getvalue())


def _document(root: str, content: str) -> bytes:
    declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>'
    return f"{declaration}\n<w:{root} {_NAMESPACES}>{content}</w:{root}>".encode()
