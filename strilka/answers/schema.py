"""What the hand tables' routes take and give, for validation and for the OpenAPI schema."""

from math import isfinite

from rest_framework import serializers as s

from railbase.text import Wording
from strilka.help_policy import Hint
from strilka.web.language import current_language
from strilka.workspace.working import DraftSerializer

_ = Wording("strilka.answers")

HINTS = [hint.name.lower() for hint in Hint]
MOST_ROWS, MOST_COLUMNS, MOST_CELLS, LONGEST_CELL = 6000, 1000, 300_000, 4000
_MOST_CLICKS = 200


class FormColumnSerializer(s.Serializer[object]):
    key = s.CharField(help_text="The key of its cells in a row of `answers`.")
    title = s.CharField()
    group = s.CharField(allow_null=True, help_text="The title over it and its neighbours.")
    notation = s.CharField(help_text="All but `plain` and `sign` may hold names.")
    how = s.CharField(help_text="How to write in it.")
    choices = s.ListField(child=s.CharField())


class FormSerializer(s.Serializer[object]):
    key = s.CharField()
    title = s.CharField()
    tab = s.CharField(help_text="A short title.")
    state = s.CharField(help_text="`not-started` or `started`; where hints are allowed, `right` or `not-needed` too.")
    columns = FormColumnSerializer(many=True)


class MeasuredSerializer(s.Serializer[object]):
    id = s.CharField()
    name = s.CharField()
    throat = s.ChoiceField(["odd", "even"])


class FormsSerializer(s.Serializer[object]):
    most_hint = s.ChoiceField(HINTS, help_text="The last step of a hint that this person is given.")
    most_ordinate_hint = s.ChoiceField(HINTS, help_text="The same, for the table of ordinates.")
    tables = FormSerializer(many=True)
    ordinates = MeasuredSerializer(many=True, help_text="The objects that need an ordinate, in the table's order.")


class MarksRequestSerializer(DraftSerializer):
    hint = s.ChoiceField(HINTS, default="none", help_text="More than is allowed gives as much as is allowed.")
    mark = s.CharField(
        required=False, trim_whitespace=False, help_text="The `id` of the mark to give the reason and the answer for."
    )


class MarkSerializer(s.Serializer[object]):
    id = s.CharField()
    verdict = s.ChoiceField(["blank", "wrong", "missing", "extra", "duplicate"])
    row = s.CharField(allow_null=True)
    column = s.CharField(allow_null=True)
    why = s.CharField(required=False)
    playable = s.BooleanField(required=False, help_text="Whether `proofs/` can say what this cell leads to.")
    answer = s.DictField(
        child=s.CharField(allow_null=True), required=False, help_text="By column; null clears the cell."
    )


class MarksSerializer(s.Serializer[object]):
    hint = s.ChoiceField(HINTS, help_text="The step that was given.")
    respelled = s.JSONField(help_text="By row and column, the cells that read differently in today's names.")
    strays = s.DictField(child=s.CharField(), help_text="The former titles of columns whose switch has gone.")
    paths = s.JSONField(help_text="By row, its lines on the plan.")
    wrong = s.BooleanField(required=False, help_text="From `that` on.")
    unfinished = s.BooleanField(required=False, help_text="From `that` on: cells are blank or rows are missing.")
    counts = s.DictField(child=s.IntegerField(), required=False, help_text="From `where` on, by verdict.")
    marks = MarkSerializer(many=True, required=False, help_text="From `where` on; at most 2,000.")


class PasteRequestSerializer(DraftSerializer):
    grid = s.JSONField(help_text="Rows of strings, with the heads. A merged cell repeats its text, or leaves blanks.")

    def validate_grid(self, grid: object) -> object:
        """By hand, as a field for each cell takes seconds on a large matrix."""
        if not isinstance(grid, list) or not all(
            isinstance(cells, list) and all(isinstance(text, str) for text in cells) for cells in grid
        ):
            raise s.ValidationError(_("A table is a list of rows, each a list of strings.").render(current_language()))
        width = max(map(len, grid), default=0)
        too_many = len(grid) > MOST_ROWS or width > MOST_COLUMNS or len(grid) * width > MOST_CELLS
        if too_many or any(len(text) > LONGEST_CELL for cells in grid for text in cells):
            raise s.ValidationError(_("That is too much to paste at once.").render(current_language()))
        return grid


class PastedRowSerializer(s.Serializer[object]):
    id = s.CharField(help_text="Of the row to change, or a new one.")
    cells = s.DictField(child=s.CharField(allow_null=True))


class PastedSerializer(s.Serializer[object]):
    rows = PastedRowSerializer(many=True, allow_null=True, help_text="Null where no heads were found.")
    left_out = s.ListField(child=s.CharField(), help_text="The columns or objects that have no place in the table.")


class ClickSerializer(s.Serializer[object]):
    id = s.CharField(allow_null=True, default=None, help_text="Of the object clicked; null for a point of a line.")
    at = s.ListField(child=s.FloatField(min_value=-1e6, max_value=1e6), min_length=2, max_length=2)

    def validate_at(self, at: list[float]) -> tuple[float, ...]:
        if not all(map(isfinite, at)):
            raise s.ValidationError(_("A point is two numbers.").render(current_language()))
        return tuple(at)


class ClicksRequestSerializer(DraftSerializer):
    clicks = s.ListField(child=ClickSerializer(), max_length=_MOST_CLICKS)


class ClickedSerializer(s.Serializer[object]):
    prompt = s.CharField()
    refused = s.BooleanField(help_text="The last click makes no sense, and is to be forgotten.")
    paths = s.JSONField(help_text="The track that the clicks leave no doubt about.")
    cells = s.DictField(child=s.CharField(), help_text="The new row, once the route has its end.")
