"""The only way from a request to an export."""

from uuid import UUID

from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from strilka.batch.models import Export
from strilka.courses.access import taught_courses


def taught_export(request: HttpRequest, export_id: UUID) -> Export:
    return get_object_or_404(Export, assignment__course__in=taught_courses(request), pk=export_id)
