"""A group that has handed in, with notes of a few pages. All its people are invented.

``python -m tests.batch.group COUNT`` makes one where the environment says, and starts an export.
"""

import sys
from functools import cache
from io import BytesIO
from zipfile import ZipFile

import pypdfium2
from pypdf import PdfReader
from reportlab.pdfgen.canvas import Canvas


@cache
def note_pdf(words, pages=2):
    """Each page has a bookmark, and the first a link to the last."""
    file = BytesIO()
    canvas = Canvas(file, invariant=True)
    for page in range(1, pages + 1):
        canvas.drawString(100, 700, f"{words} page {page}")
        canvas.bookmarkHorizontal(f"p{page}", 0, 720)
        canvas.addOutlineEntry(f"Розділ {page}", f"p{page}", level=min(page - 1, 1))
        if page == 1:
            canvas.linkAbsolute("", f"p{pages}", (100, 690, 200, 710))
        canvas.showPage()
    canvas.save()
    return file.getvalue()


def handed_in(assignment, username, name, *, stage=None, attachment=None, **fields):
    """Assessed, and with a frozen note that says the username."""
    from tests import school

    task = assignment.tasks.create(
        enrolment=school.enrol(assignment.course, username, name, **fields), variant=1, given="{}"
    )
    return hand_in_again(task, username, stage, attachment)


def hand_in_again(task, words, stage=None, attachment=None):
    submission = task.submissions.create(
        stage=stage or task.assignment.stages.first(),
        variant=task.variant,
        number=task.submissions.count() + 1,
        revision=1,
        digest="0" * 64,
        language="uk",
        assessment="{}",
        noted_round=0,
    )
    submission.files.create(kind="note", content=note_pdf(words))
    if attachment:
        submission.files.create(kind="attachment", content=attachment)
    return submission


def texts(pdf):
    return [page.get_textpage().get_text_range().strip() for page in pypdfium2.PdfDocument(pdf)]


def unzipped(archive):
    with ZipFile(BytesIO(archive)) as opened:
        return [(entry.filename, opened.read(entry)) for entry in opened.infolist()]


def students_in(book):
    """The top bookmarks, each with the page that it opens."""
    reader = PdfReader(BytesIO(book), strict=True)
    marks = (mark for mark in reader.outline if not isinstance(mark, list))
    return [(mark.title, reader.get_destination_page_number(mark)) for mark in marks]


def seed(count):
    import django
    from django.conf import settings

    django.setup()
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
    from strilka.batch.actions import start_export
    from strilka.batch.models import Export
    from strilka.deployment.schema import migrate
    from tests import school

    migrate()
    assignment = school.new_assignment(school.new_course())
    submissions = [handed_in(assignment, f"s{number}", f"Вигаданий {number}") for number in range(count)]
    start_export(Export(course=assignment.course, assignment=assignment, language="uk"), submissions)


if __name__ == "__main__":
    seed(int(sys.argv[1]))
