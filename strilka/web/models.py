import uuid

from django.db import models


class Upload(models.Model):
    """A project made from a visitor's file. It expires, so no later release has to carry it over."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    visitor = models.CharField(max_length=64, db_index=True)
    expires = models.DateTimeField(db_index=True)
    file_name = models.CharField(max_length=255)
    as_it_stands = models.BooleanField()
    # For the list of uploads, which must not read every project.
    checked = models.BooleanField(default=False)
    variant = models.PositiveIntegerField(null=True)
    size = models.PositiveIntegerField()
    project = models.BinaryField()
