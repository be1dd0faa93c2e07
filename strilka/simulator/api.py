"""The routes of the simulator and the proof. They are a public interface: fields may be added, but none removed."""

import json
from uuid import UUID

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import exceptions, status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from exercises.own_table import Place
from interlocking.simulator.commands import command_from
from interlocking.simulator.drill_run import Drill, demonstration
from railbase.files import Document
from railbase.text import Wording
from strilka.help_policy import Hint
from strilka.jobs.actions import cancel_job, start_job
from strilka.jobs.models import Job
from strilka.projects.access import own_project
from strilka.projects.documents import document_of, read_draft
from strilka.projects.models import StoredProject
from strilka.simulator import schema
from strilka.simulator.panel import panel_reply
from strilka.simulator.running import drill_for, run_reply
from strilka.simulator.trial import Trial, trial_of
from strilka.simulator.verdicts import KIND, current_job, job_reply
from strilka.web.api_requests import sent
from strilka.workspace.working import DraftView, Work, work_on

_ = Wording("strilka.simulator")


def _drill(work: Work, trial: Trial, choice: Document) -> Drill:
    work.require_automatic("tables")  # its task and its solution are made from the derived routes
    if drill := drill_for(trial.own().installation, choice["kind"], choice["seed"]):
        return drill
    raise exceptions.NotFound(_("This station has no tracks or routes for such a drill.").render(work.language))


def _stored_work(request: Request, project_id: UUID) -> Work:
    stored = own_project(request, project_id)
    return work_on(request, stored, read_draft(document_of(stored)))


class PanelView(DraftView):
    @extend_schema(
        operation_id="panel",
        summary="The station as the simulator knows it",
        request=schema.PanelRequestSerializer,
        responses=schema.PanelSerializer,
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        work = self.work(request, project_id)
        asked = sent(request, schema.PanelRequestSerializer)
        trial = trial_of(work, asked)
        return Response(panel_reply(trial.own(), trial.table(asked.get("cell")), work.policy, work.language))


class RunView(DraftView):
    @extend_schema(
        operation_id="run",
        summary="Replay a run from its commands, and give a span of it",
        request=schema.RunRequestSerializer,
        responses=schema.RunSerializer,
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        work = self.work(request, project_id)
        asked = sent(request, schema.RunRequestSerializer)
        trial = trial_of(work, asked)
        installation, table = trial.own().installation, trial.table(asked.get("cell"))
        commands = [command_from(command) for command in asked["commands"]]
        drill = _drill(work, trial, asked["drill"]) if asked.get("drill") else None
        veiled = work.policy.shown("tables") < Hint.ANSWER
        span = asked["since"], asked["until"]
        return Response(run_reply(installation, table, commands, span, drill, work.language, veiled, asked["timing"]))


class DrillView(DraftView):
    @extend_schema(
        operation_id="drill",
        summary="A drill for this station, with a way of doing it",
        request=schema.DrillRequestSerializer,
        responses=schema.DrillSerializer,
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        work = self.work(request, project_id)
        asked = sent(request, schema.DrillRequestSerializer)
        trial = trial_of(work, asked)
        drill = _drill(work, trial, asked)
        solution = demonstration(trial.own().installation, drill) or ()
        return Response(
            {
                "task": drill.task.render(work.language),
                "goals": [goal.text.render(work.language) for goal in drill.goals],
                "solution": [command.as_json() for command in solution],
            }
        )


class ProofsView(APIView):
    @extend_schema(
        operation_id="current_proof",
        summary="The proof of the stored project's own tables as they are now, if one was started",
        responses=schema.CurrentProofSerializer,
    )
    def get(self, request: Request, project_id: UUID) -> Response:
        work = _stored_work(request, project_id)
        job = current_job(work)
        return Response({"job": job and job_reply(job, work)})

    @extend_schema(
        operation_id="start_proof",
        summary="Start a proof of the stored project, unless the same tables have one already",
        request=schema.TablesSerializer,
        responses={202: schema.ProofJobSerializer},
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        work = _stored_work(request, project_id)
        asked = sent(request, schema.TablesSerializer)
        trial, cell = trial_of(work, asked, Hint.THAT), asked.get("cell")
        if cell and not trial.own().cells_at(Place(**cell)):
            why = _("This cell changes nothing in the interlocking, so there is nothing to play.")
            raise exceptions.NotFound(why.render(work.language))
        key = f"{trial.key} {json.dumps(cell, sort_keys=True)}" if cell else trial.key
        job = start_job(work.stored, KIND, key, trial.payload | {"cell": cell}, work.stored.revision)
        return Response(job_reply(job, work), status.HTTP_202_ACCEPTED)


class ProofView(APIView):
    @extend_schema(operation_id="proof", summary="How far a proof has come", responses=schema.ProofJobSerializer)
    def get(self, request: Request, project_id: UUID, job_id: UUID) -> Response:
        work = _stored_work(request, project_id)
        return Response(job_reply(_job(work.stored, job_id), work))

    @extend_schema(operation_id="cancel_proof", summary="Stop a proof", responses={200: schema.ProofJobSerializer})
    def delete(self, request: Request, project_id: UUID, job_id: UUID) -> Response:
        work = _stored_work(request, project_id)
        cancel_job(job := _job(work.stored, job_id))
        return Response(job_reply(job, work))


def _job(stored: StoredProject, job_id: UUID) -> Job:
    return get_object_or_404(stored.jobs.defer("payload"), pk=job_id, kind=KIND)
