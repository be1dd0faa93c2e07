"""What the workspace's routes take and give, for validation and for the OpenAPI schema."""

from rest_framework import serializers as s

from designer.steps import STATION_STEPS
from strilka.workspace.working import DraftSerializer

_MOVEMENT = "A route's number (`3`), a through run (`1+7`), or `local:` and the name of a local control group."
_FOR_THE_EDITOR = "For Strilka's own editor; its form may change between releases."


class PlanFindingSerializer(s.Serializer[object]):
    rule = s.CharField(help_text="Empty where the help policy withholds it.")
    key = s.CharField()
    severity = s.CharField(help_text="`error`, `warning` or `advice`.")
    message = s.CharField()
    at = s.JSONField(allow_null=True, help_text="A point of the drawing, or chainage on the line.")
    objects = s.ListField(child=s.CharField())
    cause = s.JSONField(required=False)
    step = s.CharField(help_text="The step of the course project that it belongs to.")
    fix = s.CharField(allow_null=True, help_text="What `fix/` would do about it.")


class PlanSerializer(s.Serializer[object]):
    station = s.JSONField(allow_null=True, help_text="The `station/1` object, with the automatic steps done.")
    findings = PlanFindingSerializer(many=True)
    steps = s.DictField(child=s.CharField(), help_text="Each `not-started`, `started` or `done`.")
    may_be_automatic = s.ListField(child=s.CharField(), help_text=f"Of {', '.join(STATION_STEPS)}.")
    gives_answers = s.BooleanField(help_text="Whether nothing at all is withheld from this person.")
    help = s.DictField(
        child=s.CharField(),
        help_text="For each part of the project: `automatic`, `answer`, `why`, `where`, `that` or `none`.",
    )
    objects = s.JSONField(help_text=_FOR_THE_EDITOR)
    sections = s.JSONField(help_text=_FOR_THE_EDITOR)
    diamonds = s.JSONField(help_text=_FOR_THE_EDITOR)
    scene = s.JSONField(help_text=_FOR_THE_EDITOR)


class FixRequestSerializer(DraftSerializer):
    finding = s.IntegerField(min_value=0, help_text="Its index in the `findings` that `plan/` gives for the document.")


class FixedSerializer(s.Serializer[object]):
    station = s.JSONField()


class VariantRequestSerializer(DraftSerializer):
    variant = s.IntegerField()


class AssignedSerializer(s.Serializer[object]):
    document = s.JSONField()


class TableEntrySerializer(s.Serializer[object]):
    key = s.CharField()
    title = s.CharField()
    rows = s.IntegerField()
    part = s.CharField(help_text="`station` or `line`.")


class PageRequestSerializer(DraftSerializer):
    page = s.IntegerField(default=1)


class TablePageSerializer(s.Serializer[object]):
    key = s.CharField()
    title = s.CharField()
    page = s.IntegerField()
    pages = s.IntegerField()
    columns = s.JSONField()
    head = s.JSONField(help_text="Rows of cells, as in `body`.")
    body = s.JSONField(help_text="Rows of cells: `text`, `column`, and any `columns`, `rows`, `turned` and `refs`.")
    if_empty = s.CharField()
    notes = s.ListField(child=s.CharField())
    movements = s.JSONField(help_text="The `name` and `paths` of each movement that a cell refers to.")


class PairRequestSerializer(DraftSerializer):
    first = s.CharField(help_text=_MOVEMENT)
    second = s.CharField(help_text=_MOVEMENT)


class MovementSerializer(s.Serializer[object]):
    id = s.CharField(help_text=_MOVEMENT)
    name = s.CharField()
    paths = s.JSONField(help_text="Lines of points of the drawing.")


class HostilitySerializer(s.Serializer[object]):
    first = MovementSerializer()
    second = MovementSerializer()
    hostile = s.BooleanField()
    reasons = s.ListField(child=s.CharField(), help_text="Empty for a compatible pair.")


class RulePictureSerializer(s.Serializer[object]):
    svg = s.CharField()
    caption = s.CharField()


class RuleSerializer(s.Serializer[object]):
    id = s.CharField()
    explanation = s.CharField()
    wrong = RulePictureSerializer(allow_null=True)
    right = RulePictureSerializer(allow_null=True)


class FileEntrySerializer(s.Serializer[object]):
    name = s.CharField(help_text="For `files/NAME`.")
    title = s.CharField(help_text="The same for each format of one document.")
    format = s.CharField(help_text="`PDF`, `DOCX`, `XLSX`, `SVG`, `DXF` or `JSON`.")
    media_type = s.CharField()
    file_name = s.CharField(help_text="The name to save it under.")
