"""What ``strilka demo`` has made, so that a second run can tell it from a real course or account of the same name."""

from django.conf import settings
from django.db import models

from strilka.courses.models import Course


class InventedPerson(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="invented_people")
    account = models.OneToOneField(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    number = models.PositiveIntegerField()  # the instructor's is 0

    class Meta:
        constraints = (models.UniqueConstraint(fields=("course", "number"), name="one_invented_person_a_number"),)
