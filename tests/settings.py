"""The real settings, on a data folder that is thrown away: tests never touch the user's own."""

import atexit
import os
import shutil
import tempfile

os.environ["STRILKA_DATA"] = tempfile.mkdtemp(prefix="strilka-tests-")
atexit.register(shutil.rmtree, os.environ["STRILKA_DATA"], ignore_errors=True)
for name in (
    "DEBUG",
    "HOSTS",
    "LANG",
    "GUESTS",
    "SIGN_UP",
    "BROKER",
    "JOBS",
    "JOB_SILENCE",
    "DATABASE",
    "SECRET_KEY",
    "URL",
    "PROXY",
):
    os.environ.pop(f"STRILKA_{name}", None)

from strilka.deployment.environment import postgresql  # noqa: E402
from strilka.settings import *  # noqa: E402, F403

if server := os.environ.get("STRILKA_TEST_POSTGRESQL"):  # from tests/services.py
    DATABASES = {"default": postgresql(f"{server}/strilka")}

# The real hasher is slow on purpose.
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
