import uuid

from django.conf import settings
from django.db import models
from django.utils import timezone


class Course(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    slug = models.CharField(max_length=60, unique=True)  # its name on the command line
    name = models.CharField(max_length=200)
    time_zone = models.CharField(max_length=64, default="Europe/Kyiv")
    instructors = models.ManyToManyField(settings.AUTH_USER_MODEL, related_name="taught")
    join_code = models.CharField(max_length=20, unique=True, null=True)  # none while joining is closed
    help = models.JSONField(default=dict)  # read by ``strilka.help_policy``; empty allows everything
    archived = models.BooleanField(default=False)  # it takes no more work, and withholds no help
    created = models.DateTimeField(default=timezone.now)


class Enrolment(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="enrolments")
    student = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="enrolments")
    # As the roster has them, whatever the account is called.
    name = models.CharField(max_length=200)
    group = models.CharField(max_length=200, blank=True)
    id_number = models.CharField(max_length=200, blank=True)
    email = models.CharField(max_length=254, blank=True)
    active = models.BooleanField(default=True)  # a student taken off the course keeps the record of their work
    joined = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("course", "student"), name="one_enrolment_a_course"),)
