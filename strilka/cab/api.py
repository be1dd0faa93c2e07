"""The routes of a drive. The server keeps none: it is replayed from its commands at each request."""

from typing import Annotated, Literal, Self
from uuid import UUID

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from pydantic import Field, model_validator
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response

from blocksignals.line import WAYS
from equipment.cab.figures import CabFigures
from labs.model import LONGEST_WINDOW
from labs.running import plain
from linerun.cab.film import film
from linerun.cab.handling import BRAKE_STEPS, NOTCHES
from linerun.cab.journey import Drive, Order
from linerun.cab.run import Command
from railbase.errors import InputError
from railbase.fields import FileModel
from railbase.files import Document
from railbase.settings import read_settings
from railbase.text import Wording
from railbase.validation import RefusalError, validate
from strilka.cab.replies import Missing, drive_of, path_reply, scene_reply
from strilka.web.api_requests import sent
from strilka.workspace.working import DraftSerializer, DraftView, Work

_ = Wording("strilka.cab")

LONGEST_DRIVE_S = 8 * 3600
MOST_COMMANDS = 5000

_FOR_THE_PAGE = "For Strilka's own page; its form may change between releases."
_Moment = Annotated[float, Field(ge=0, le=LONGEST_DRIVE_S)]


class _Command(FileModel):
    at: _Moment = 0
    do: Literal["lever", "press", "release", "key"]
    value: Annotated[int, Field(ge=-BRAKE_STEPS, le=NOTCHES)] = 0


class _Replay(FileModel):
    commands: Annotated[tuple[_Command, ...], Field(max_length=MOST_COMMANDS)]
    start: _Moment
    until: _Moment

    @model_validator(mode="after")
    def _is_a_window(self) -> Self:
        if not 0 <= self.until - self.start <= LONGEST_WINDOW:
            raise RefusalError(_("“until” must be from 0 to {limit} s after “start”", limit=LONGEST_WINDOW))
        return self


class DriveSerializer(DraftSerializer):
    way = s.ChoiceField(WAYS, default="even")
    begin = s.ChoiceField(("station", "approach"), default="station", help_text="`approach`: three blocks out.")
    track = s.CharField(
        allow_null=True,
        allow_blank=True,
        default=None,
        help_text="The reception track's name. Blank: the entry signal stays at red. Unknown: the main track.",
    )
    ahead = s.ChoiceField(("none", "running", "standing"), default="none", help_text="The train ahead.")
    minutes = s.IntegerField(
        min_value=1, max_value=30, default=3, help_text="Since that train left, or until it goes on."
    )


class CabRequestSerializer(DriveSerializer):
    figures = s.DictField(required=False, help_text="Typed over the project's `cab`, to be read or refused.")


class CabRunRequestSerializer(DriveSerializer):
    commands = s.JSONField(
        default=list,
        help_text="Each has `at` and `do`: `press`, `release`, `key`, or `lever` with a `value` from −3 to 4.",
    )
    start = s.FloatField(default=0, help_text="Seconds.")
    until = s.FloatField(default=0, help_text="Seconds.")


def _drive(work: Work, asked: Document) -> Drive | Missing:
    figures = read_settings(CabFigures, dict(work.result.project.cab) | asked.get("figures", {}))
    return drive_of(
        work, Order(asked["way"], asked["begin"], asked["ahead"], asked["minutes"]), asked["track"], figures
    )


class CabView(DraftView):
    @extend_schema(
        operation_id="cab",
        summary="What a drive runs over, and what may be chosen for it",
        description=_FOR_THE_PAGE,
        request=CabRequestSerializer,
        responses=OpenApiTypes.OBJECT,
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        work = self.work(request, project_id)
        drive = _drive(work, sent(request, CabRequestSerializer))
        return Response(
            plain({"needs": drive} if isinstance(drive, Missing) else scene_reply(work, drive), work.language)
        )


class CabRunView(DraftView):
    @extend_schema(
        operation_id="cab_run",
        summary="Replay a drive from its commands",
        description=_FOR_THE_PAGE,
        request=CabRunRequestSerializer,
        responses=OpenApiTypes.OBJECT,
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        work, asked = self.work(request, project_id), sent(request, CabRunRequestSerializer)
        replay = validate(_Replay, {name: asked[name] for name in _Replay.model_fields})
        if isinstance(drive := _drive(work, asked), Missing):
            raise InputError(drive.message)
        commands = [Command(each.at, each.do, each.value) for each in replay.commands]
        shown = film(drive, commands, replay.start, replay.until)
        reply = plain({"frames": shown.frames, "log": shown.log, "path": path_reply(shown.path)}, work.language)
        return Response(reply | {"tape": shown.tape})
