"""Documents are kept as text and not in JSON columns: PostgreSQL's would reorder keys, and refuses a null character."""

import uuid

from django.conf import settings
from django.db import models
from django.utils import timezone


class StoredProject(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="projects")
    revision = models.PositiveIntegerField(default=0)
    save_id = models.CharField(max_length=100, blank=True)  # the client's name for the last save
    created = models.DateTimeField(default=timezone.now)
    updated = models.DateTimeField(default=timezone.now)
    content = models.TextField()
    # Copied from the content for the list of projects, which must not read every document.
    name = models.CharField(max_length=200, blank=True)
    variant = models.PositiveIntegerField(null=True)
    practice = models.PositiveIntegerField(null=True)
    outline = models.JSONField(null=True)


class Revision(models.Model):
    """A version in a project's history."""

    class Kind(models.TextChoices):
        CREATED = "created"
        AUTOSAVE = "autosave"
        RESTORED = "restored"
        SET_ASIDE = "set-aside"

    project = models.ForeignKey(StoredProject, models.CASCADE, related_name="revisions")
    revision = models.PositiveIntegerField()
    kind = models.CharField(max_length=20, choices=Kind)
    begun = models.DateTimeField()  # the first of the run of saves that this version stands for
    saved = models.DateTimeField()
    counts = models.JSONField()
    size = models.PositiveIntegerField()
    picture_keys = models.JSONField()
    packed = models.BinaryField()


class StoredPicture(models.Model):
    """Kept apart from the documents, so that a save every few seconds does not carry megabytes."""

    project = models.ForeignKey(StoredProject, models.CASCADE, related_name="pictures")
    key = models.CharField(max_length=200)
    media_type = models.CharField(max_length=20)
    size = models.PositiveIntegerField()
    digest = models.CharField(max_length=64)
    content = models.BinaryField()

    class Meta:
        constraints = (models.UniqueConstraint(fields=("project", "key"), name="one_picture_a_key"),)
