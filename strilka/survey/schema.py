"""What the routes of the line's tables take and give."""

from rest_framework import serializers

from blocksignals.course import COURSE_LINES
from blocksignals.entering.tables import TABLES
from strilka.workspace.working import DraftSerializer


class SurveySerializer(serializers.Serializer[object]):
    tables = serializers.JSONField(help_text="Each table's `key`, `title`, `path` in the line and `columns`.")
    kinds = serializers.JSONField(help_text="The obstacles' names, by kind.")
    courses = serializers.ListField(child=serializers.CharField(), help_text="The names of the course's lines.")
    tidied = serializers.JSONField(
        allow_null=True, help_text="The line with its readable cells as the file holds them; null if that is no change."
    )
    problems = serializers.JSONField(
        help_text="Of the tidied line, errors first: `key`, `severity`, `table`, `row` (from 0), `column`, `message` "
        "and `span`. At most 1,000 are listed."
    )
    counts = serializers.JSONField(help_text="Of all the problems, by table and then by severity.")
    caveat = serializers.CharField(allow_null=True)


class SurveySourceSerializer(DraftSerializer):
    """One of `file`, `rows` and `course`."""

    file = serializers.FileField(required=False, allow_empty_file=True, help_text="CSV, XLSX, `line/1` or `project/1`.")
    rows = serializers.JSONField(required=False, help_text="Pasted cells: a list of lists of texts.")
    course = serializers.ChoiceField(list(COURSE_LINES), required=False)
    table = serializers.ChoiceField(list(TABLES), required=False, help_text="It takes rows that have no headings.")


class SurveyImportSerializer(serializers.Serializer[object]):
    tables = serializers.JSONField(help_text="The rows that were recognised, by table. Empty if none were.")
    whole = serializers.JSONField(allow_null=True, help_text="A whole `line/1` document, if that is what was sent.")
    by_position = serializers.BooleanField(help_text="There were no headings, and `table` took the rows.")
    notes = serializers.ListField(child=serializers.CharField(), help_text="What was assumed or left out.")


class SurveyExportSerializer(DraftSerializer):
    extension = serializers.ChoiceField(["json", "csv", "xlsx"])
