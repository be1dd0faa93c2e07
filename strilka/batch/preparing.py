"""What an export's jobs are given. Notes travel as files, so that no row or pipe carries megabytes."""

from railbase.files import Document
from strilka.batch.files import source_file, written
from strilka.batch.models import Entry, Export
from strilka.batch.storage import folder_of
from strilka.reviewing.sheets import review_of
from strilka.submissions.models import SubmissionFile
from strilka.submissions.reading import file_of


def prepare_piece(payload: Document) -> Document:
    entry = Entry.objects.select_related("export", "submission").get(pk=payload["entry"])
    export, submission, folder = entry.export, entry.submission, folder_of(entry.export)
    note = file_of(submission, SubmissionFile.Kind.ATTACHMENT) or file_of(submission, SubmissionFile.Kind.NOTE)
    folder.mkdir(parents=True, exist_ok=True)
    with written(source_file(folder, entry.number)) as file:
        file.write(note or b"")
    return {
        "folder": str(folder),
        "number": entry.number,
        "language": export.language,
        "review": review_of(submission) if export.with_review else None,
        "with_book": export.with_book,
    }


def prepare_assembly(payload: Document) -> Document:
    export = Export.objects.get(pk=payload["export"])
    return {
        "folder": str(folder_of(export)),
        "title": title_of(export),
        "with_book": export.with_book,
        "entries": list(export.entries.filter(state=Entry.State.DONE).values_list("number", "title", "file_name")),
    }


def title_of(export: Export) -> str:
    name = export.assignment.name if export.assignment else export.course.name
    return " - ".join(filter(None, (name, export.stage_name, export.group)))
