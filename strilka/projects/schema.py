"""What the projects' routes take and give."""

from typing import Any

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from coursework.stations import example_names
from strilka.projects.models import Revision
from strilka.projects.starts import LONGEST_NAME

STARTS = ("blank", "trace", "practice", "worked", "example", "labs")

_Serializer = serializers.Serializer[Any]
_STORED = "A `project/1` document, without `pictures` and `revision`."
_SENT = "A `project/1` document. Its `pictures` need hold only those not sent before; a key never changes its picture."


@extend_schema_field(OpenApiTypes.OBJECT)
class DocumentField(serializers.Field[Any, Any, Any, Any]):
    """Passed as it is: the project file's own reader judges it, and names the place of a fault."""

    def to_internal_value(self, data: Any) -> Any:
        return data

    def to_representation(self, value: Any) -> Any:
        return value


@extend_schema_field(OpenApiTypes.BINARY)
class UploadField(serializers.FileField):
    """The schema would otherwise describe a file as its address."""


REVISION_KINDS = Revision.Kind.values


class StartSerializer(_Serializer):
    start = serializers.ChoiceField(STARTS, required=False, help_text="Needed unless a file is sent.")
    variant = serializers.IntegerField(
        required=False,
        allow_null=True,
        min_value=1,
        help_text="Needed for `trace` and `worked`. With `practice`, it chooses the layout too.",
    )
    practice = serializers.IntegerField(required=False, help_text="The number of a practice layout.")
    line_tracks = serializers.IntegerField(min_value=1, max_value=2, default=2, help_text="For a practice layout.")
    example = serializers.ChoiceField(example_names(), required=False)
    file = UploadField(required=False, allow_empty_file=True, help_text="A project, station or design file.")


class SavedSerializer(_Serializer):
    revision = serializers.IntegerField()
    updated = serializers.DateTimeField()


class NamedSerializer(SavedSerializer):
    id = serializers.UUIDField()
    name = serializers.CharField()


class ListedProjectSerializer(NamedSerializer):
    variant = serializers.IntegerField(allow_null=True)
    practice = serializers.IntegerField(allow_null=True)


class ProjectSerializer(NamedSerializer):
    document = DocumentField(help_text=_STORED)


class BaseRevisionSerializer(_Serializer):
    base_revision = serializers.IntegerField(min_value=0, help_text="The revision that the sender last saw.")


class SaveSerializer(BaseRevisionSerializer):
    save_id = serializers.CharField(max_length=100, help_text="New for each save, and the same when it is sent again.")
    document = DocumentField(help_text=_SENT)


class RenameSerializer(_Serializer):
    name = serializers.CharField(max_length=LONGEST_NAME)


class ConflictSerializer(_Serializer):
    detail = serializers.CharField()
    code = serializers.CharField()
    revision = serializers.IntegerField()
    document = DocumentField(help_text=_STORED)


class SetAsideSerializer(_Serializer):
    document = DocumentField(help_text=_SENT)


class RevisionCountsSerializer(_Serializer):
    switches = serializers.IntegerField()
    signals = serializers.IntegerField()
    joints = serializers.IntegerField()
    answers = serializers.IntegerField(help_text="Cells filled in by hand.")


class RevisionSerializer(_Serializer):
    id = serializers.IntegerField()
    revision = serializers.IntegerField()
    saved = serializers.DateTimeField()
    kind = serializers.ChoiceField(REVISION_KINDS)
    counts = RevisionCountsSerializer()


class WholeRevisionSerializer(RevisionSerializer):
    document = DocumentField(help_text=_STORED)
