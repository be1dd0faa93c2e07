"""The route of the trial run. It is a public interface: fields may be added, but none removed."""

from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response

from blocksignals.line import WAYS
from blocksignals.model import MAX_SIGNALS
from equipment.block.faults import FAULT_NAMES
from strilka.packet.replies import HEADWAYS_MIN, MENDED_MIN, TRAINS, Order, packet_reply
from strilka.web.api_requests import FiniteField, sent
from strilka.workspace.working import DraftSerializer, DraftView

FAULTS = tuple(FAULT_NAMES)
_FOR_THE_PAGE = "For Strilka's own page; its form may change between releases."


class PacketRequestSerializer(DraftSerializer):
    way = s.ChoiceField(WAYS, default="even")
    trains = s.IntegerField(min_value=TRAINS[0], max_value=TRAINS[1], default=3)
    headway = FiniteField(
        min_value=HEADWAYS_MIN[0],
        max_value=HEADWAYS_MIN[1],
        allow_null=True,
        default=None,
        help_text="Minutes. Left out: the calculated headway of that direction.",
    )
    around = s.IntegerField(
        min_value=0,
        max_value=MAX_SIGNALS + 1,
        allow_null=True,
        default=None,
        help_text="The index in `signals` about which a long line's diagram is drawn. Left out: the critical signal.",
    )
    fault = s.ChoiceField(
        FAULTS, allow_null=True, default=None, help_text="One of the reply's `block.faults`, for this run."
    )
    fault_signal = s.IntegerField(
        allow_null=True,
        default=None,
        help_text="The index in `signals` at or beyond which the fault is. Left out: in the middle of the line.",
    )
    mended = FiniteField(
        min_value=MENDED_MIN[0], max_value=MENDED_MIN[1], default=20, help_text="The minute when the fault is mended."
    )


class PacketSerializer(s.Serializer[object]):
    needs = s.JSONField(
        allow_null=True, help_text="Null; or, with no other field, the `step` to do first and a `message`."
    )
    way = s.CharField(required=False)
    headway = s.FloatField(required=False, help_text="Of this run, in minutes.")
    assigned = s.FloatField(required=False, help_text="The assignment's headway.")
    unhindered = s.BooleanField(required=False, help_text="Every train got through, and met no restriction.")
    outcome = s.ListField(child=s.CharField(), required=False, help_text="Sentences on this run.")
    origin = s.CharField(required=False, help_text="What the trains leave from.")
    from_station = s.BooleanField(required=False, help_text="False: from a plain exit signal.")
    ways = s.JSONField(
        required=False,
        help_text="Each `way`, with its least headway as `calculated` and `simulated`, the greatest `difference`, "
        "whether it `agrees`, its `limit` (`line`, `station` or `braking`) and a `message`.",
    )
    signals = s.JSONField(
        required=False, help_text="In the order passed, each with `name`, `at`, `calculated` and `simulated`."
    )
    restrictions = s.JSONField(
        required=False,
        help_text="Each with its `train`, `signal` (an index), `lights`, `lights_ahead`, `clear` blocks, `time` and "
        "the `delay` at the next signal, in seconds.",
    )
    diagram = s.JSONField(required=False, help_text="The blocking times as `svg`, from signal `first` to `last`.")
    block = s.JSONField(required=False, help_text=f"The block system, its faults and frequency plan. {_FOR_THE_PAGE}")
    playback = s.JSONField(required=False, help_text=_FOR_THE_PAGE)


class PacketView(DraftView):
    @extend_schema(
        operation_id="packet",
        summary="Run a packet of trains from the station over the line, and compare the headways",
        request=PacketRequestSerializer,
        responses=PacketSerializer,
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        work, asked = self.work(request, project_id), sent(request, PacketRequestSerializer)
        return Response(packet_reply(work, Order(*(asked[name] for name in Order._fields))))
