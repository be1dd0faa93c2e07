"""How far an export has come, for a page or the console."""

from dataclasses import dataclass

from django.db.models import Count

from railbase.files import MEGABYTE
from railbase.text import Text, Wording
from strilka.batch.files import ARCHIVE, BOOK
from strilka.batch.models import Entry, Export
from strilka.batch.problems import problem_words
from strilka.batch.storage import size_of

_ = Wording("strilka.batch")

DOWNLOADS = {ARCHIVE: _("A file for each student, ZIP"), BOOK: _("One PDF with bookmarks")}


@dataclass(frozen=True)
class Standing:
    export: Export
    total: int
    done: int
    failures: list[tuple[str, Text]]  # the student, and the reason

    @property
    def settled(self) -> int:
        return self.done + len(self.failures)

    @property
    def can_retry(self) -> bool:
        state = self.export.state
        return state != Export.State.RUNNING and (state != Export.State.DONE or bool(self.failures))

    @property
    def words(self) -> Text:
        if self.export.problem:
            return problem_words(self.export.problem)
        if self.export.state == Export.State.RUNNING and self.settled == self.total:
            return _("Putting the files together…")
        if self.export.assignment and self.export.assignment.lab:
            return _("Reports ready: {done} of {total}", done=self.done, total=self.total)
        return _("Notes ready: {done} of {total}", done=self.done, total=self.total)

    @property
    def downloads(self) -> list[tuple[str, Text, Text]]:
        """The name, title and size of each."""
        sizes = {name: size_of(self.export, name) for name in DOWNLOADS if self.export.state == Export.State.DONE}
        return [
            (name, DOWNLOADS[name], _("{size:.1f} MB", size=max(size / MEGABYTE, 0.1)))
            for name, size in sizes.items()
            if size
        ]


def standing_of(export: Export) -> Standing:
    counts = dict(export.entries.order_by().values_list("state").annotate(Count("pk")))
    failed = export.entries.filter(state=Entry.State.FAILED).values_list("title", "problem")
    failures = [(title, problem_words(code)) for title, code in failed]
    return Standing(export, sum(counts.values()), counts.get(Entry.State.DONE, 0), failures)
