from django.contrib.auth.models import AbstractUser


class User(AbstractUser):
    """The project's own user model: Django cannot swap one in after the first migration."""
