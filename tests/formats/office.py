"""Opens files as their users would: in LibreOffice, which must be installed."""

import io
import re
import shutil
import subprocess
import zipfile

from lxml import etree

from tests.note.reading import page_texts

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"


def converted(folder, files):
    """The text of each page that LibreOffice prints, by the file's name."""
    assert shutil.which("soffice"), "install libreoffice-writer, libreoffice-calc and libreoffice-math"
    for name, content in files.items():
        (folder / name).write_bytes(content)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", *files]
    subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=600)
    return {name: page_texts((folder / name).with_suffix(".pdf").read_bytes()) for name in files}


def part(content, name="word/document.xml"):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return etree.fromstring(archive.read(name))


def listed_pages(content):
    """The contents as they were written: each entry's title and page."""
    texts = ([text.text for text in link.iter(f"{W}t")] for link in part(content).iter(f"{W}hyperlink"))
    return [("".join(title), int(page)) for *title, page in texts]


def misplaced(content, pages):
    """The entries of the contents whose page does not show them. A sheet's page shows nothing but its number."""

    def bare(text):
        return re.sub(r"\s", "", text).casefold()

    return [
        (title, page)
        for title, page in listed_pages(content)
        if page > len(pages) or not (bare(title) in bare(pages[page - 1]) or bare(pages[page - 1]) == str(page))
    ]
