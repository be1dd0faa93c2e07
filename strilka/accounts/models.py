import unicodedata

from django.contrib.auth.models import AbstractUser
from django.db import models
from django.utils import timezone

MAX_NAME_LENGTH = 150


class User(AbstractUser):
    """A guest is a user too, with no password: so every project has an owner, and one rule of access serves."""

    # Names here come in three parts as often as in two.
    first_name = None  # type: ignore[assignment]
    last_name = None  # type: ignore[assignment]
    full_name = models.CharField(max_length=MAX_NAME_LENGTH, blank=True)
    is_guest = models.BooleanField(default=False)
    is_instructor = models.BooleanField(default=False)  # may open courses; so may an administrator
    last_seen = models.DateField(default=timezone.localdate)

    @classmethod
    def normalize_username(cls, username: str) -> str:
        """Phones capitalise the first letter and add a space after a word."""
        return unicodedata.normalize("NFKC", username).strip().lower()

    def get_full_name(self) -> str:
        return self.full_name or self.username

    def get_short_name(self) -> str:
        return self.get_full_name()
