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

    @property
    def may_teach(self) -> bool:
        return self.is_instructor or self.is_superuser

    @property
    def awaits_activation(self) -> bool:
        """The account was made for someone who has yet to choose a password."""
        return not self.is_guest and not self.has_usable_password()

    def get_full_name(self) -> str:
        return self.full_name or self.username

    def get_short_name(self) -> str:
        return self.get_full_name()


class AccessCode(models.Model):
    """Lets a user choose a password, once. The code follows from the seed and the server's secret key together."""

    user = models.OneToOneField(User, models.CASCADE, related_name="access_code")
    seed = models.CharField(max_length=32)
    digest = models.CharField(max_length=64, unique=True)
    expires = models.DateTimeField()


class WrongCode(models.Model):
    """Counted in the database, so that every web process keeps the same count."""

    person = models.CharField(max_length=64)
    address = models.CharField(max_length=64)
    tried = models.DateTimeField(default=timezone.now)
