"""What the simulator's routes take and give, for validation and for the OpenAPI schema."""

from itertools import pairwise
from typing import Any, get_args

from rest_framework import serializers as s

from exercises import forms
from interlocking.railway.state import FaultKind
from interlocking.simulator.commands import Supply, Verb
from interlocking.simulator.drills import DRILL_KINDS
from railbase.text import Wording
from strilka.web.api_requests import FiniteField
from strilka.web.language import current_language
from strilka.workspace.working import DraftSerializer

_ = Wording("strilka.simulator")

LONGEST_RUN_S = 24 * 3600
LONGEST_SPAN_S = 1200
MOST_COMMANDS = 2000
FAULT_KINDS = get_args(FaultKind)
_FOR_THE_PANEL = "For Strilka's own panel; its form may change between releases."


def _name(**more: Any) -> s.CharField:
    return s.CharField(max_length=300, required=False, trim_whitespace=False, **more)


class CellSerializer(s.Serializer[object]):
    table = s.ChoiceField(forms.TABLES)
    row = s.CharField(max_length=300, allow_null=True, default=None)
    column = s.CharField(max_length=300, allow_null=True, default=None)


class TablesSerializer(s.Serializer[object]):
    tables = s.ChoiceField(
        ("own", "derived"), default="own", help_text="`own` takes the derived table for any that has not been started."
    )
    cell = CellSerializer(
        required=False, allow_null=True, help_text="Obey the derived tables with only this mistake of the hand tables."
    )


class PanelRequestSerializer(DraftSerializer, TablesSerializer):
    pass


class PanelSerializer(s.Serializer[object]):
    stretches = s.JSONField(help_text="Plain track between joints and switches; commands name one by its index.")
    switches = s.JSONField(help_text="Each with its `unit`, which commands call `switch`.")
    signals = s.JSONField(help_text="Each with its `id` and `name`.")
    lines = s.JSONField(help_text="Each with its `id` and `name`.")
    groups = s.JSONField(help_text="Of local control, each with its `name`.")
    routes = s.JSONField(help_text="Those that the table has, each with its `id` and `name`.")
    detection = s.CharField()
    odd_way = s.IntegerField(help_text="1 if odd trains run to the right, or else −1.")
    own_tables = s.ListField(child=s.CharField(), help_text="The hand tables that are obeyed.")
    sources = s.ListField(child=s.CharField(), help_text="Sentences on what is the student's and what is derived.")
    drills = s.JSONField(help_text="Each `kind`, with its `title`.")


class CommandSerializer(s.Serializer[object]):
    """``docs/simulator.md`` says which fields each verb takes."""

    do = s.ChoiceField(get_args(Verb))
    at = FiniteField(min_value=0, max_value=LONGEST_RUN_S, help_text="Seconds from the start of the run.")
    route = s.IntegerField(required=False)
    buttons = s.ListField(child=s.CharField(max_length=300), max_length=20, required=False)
    shunting = s.BooleanField(required=False)
    signal = _name()
    switch = _name()
    to = s.ChoiceField(("+", "-"), required=False)
    sections = s.ListField(child=s.CharField(max_length=300), max_length=200, required=False)
    group = _name()
    line = _name()
    fault = s.ChoiceField(FAULT_KINDS, required=False)
    lamp = _name()
    vehicle = s.IntegerField(required=False)
    length = FiniteField(min_value=1, max_value=5000, required=False)
    stretch = s.IntegerField(required=False)
    facing = s.ChoiceField(("left", "right"), required=False)
    metres = FiniteField(min_value=0.1, max_value=100_000, required=False)
    workstation = s.BooleanField(required=False, help_text="The command waits for a `confirm`.")
    code = s.CharField(max_length=10, required=False, allow_blank=True)
    held = s.BooleanField(required=False)
    text = s.CharField(max_length=200, required=False, allow_blank=True)
    supply = s.ChoiceField(get_args(Supply), required=False)


class DrillChoiceSerializer(s.Serializer[object]):
    kind = s.ChoiceField(DRILL_KINDS)
    seed = s.IntegerField(default=0, min_value=0, max_value=10**9)


class DrillRequestSerializer(PanelRequestSerializer, DrillChoiceSerializer):
    pass


class DrillSerializer(s.Serializer[object]):
    task = s.CharField()
    goals = s.ListField(child=s.CharField())
    solution = CommandSerializer(many=True)


class RunRequestSerializer(PanelRequestSerializer):
    commands = s.ListField(child=CommandSerializer(), max_length=MOST_COMMANDS, help_text="In order of time.")
    since = FiniteField(min_value=0, max_value=LONGEST_RUN_S, default=0)
    until = FiniteField(min_value=0, max_value=LONGEST_RUN_S, help_text=f"At most {LONGEST_SPAN_S} s after `since`.")
    drill = DrillChoiceSerializer(required=False, allow_null=True)
    timing = s.BooleanField(default=False, help_text="Put the relay timing diagram of the latest route in the frames.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if not 0 <= attrs["until"] - attrs["since"] <= LONGEST_SPAN_S:
            why = _("It must lie from 0 to {most} s after “since”.", most=LONGEST_SPAN_S)
            raise s.ValidationError({"until": why.render(current_language())})
        if any(first["at"] > second["at"] for first, second in pairwise(attrs["commands"])):
            raise s.ValidationError({"commands": _("They must be in order of time.").render(current_language())})
        return attrs


class RunSerializer(s.Serializer[object]):
    frames = s.JSONField(help_text=_FOR_THE_PANEL)
    log = s.JSONField(help_text="Each line's `index`, `time`, `kind` and `text`, from `since` on.")
    accident = s.JSONField(allow_null=True, help_text="Its `kind`, `time`, `at` and `message`.")


class ProofJobSerializer(s.Serializer[object]):
    id = s.UUIDField()
    state = s.CharField(help_text="`queued`, `running`, `done`, `failed` or `cancelled`.")
    progress = s.FloatField()
    revision = s.IntegerField(help_text="The revision that was proved.")
    problem = s.CharField(allow_null=True, help_text="Why it failed.")
    proof = s.JSONField(allow_null=True, help_text="As `strilka prove` prints it; each remark also has its `place`.")


class CurrentProofSerializer(s.Serializer[object]):
    job = ProofJobSerializer(allow_null=True)
