"""Django's settings. The environment variables that they read are listed in ``docs/installing.md``."""

import os
from datetime import timedelta
from pathlib import Path

from railbase.text import DEFAULT_LANGUAGE
from strilka.data_folder import data_folder, secret_key
from strilka.deployment import environment as deployment
from strilka.jobs import environment

PACKAGE = Path(__file__).resolve().parent
# A wheel carries templates/ and static/ inside the package; a checkout keeps them beside it.
ASSETS = PACKAGE if (PACKAGE / "templates").is_dir() else PACKAGE.parent
DATA_FOLDER = data_folder()

SECRET_KEY = deployment.shared_key() or secret_key(DATA_FOLDER)
DEBUG = os.environ.get("STRILKA_DEBUG") == "1"
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *os.environ.get("STRILKA_HOSTS", "").replace(",", " ").split()]
# Anything but a plain yes closes the door: a mistyped "no" must not leave it open.
GUESTS = os.environ.get("STRILKA_GUESTS", "1").strip() == "1"
SIGN_UP = os.environ.get("STRILKA_SIGN_UP", "1").strip() == "1"
BROKER = environment.broker()
WORKER_IN_SERVER = BROKER == environment.MEMORY
JOBS_AT_ONCE = environment.jobs_at_once()
JOB_SILENCE = timedelta(seconds=environment.silence())

PROXY = deployment.proxy()
if _site := deployment.site():
    ALLOWED_HOSTS.append(_site.host)
    CSRF_TRUSTED_ORIGINS = [_site.origin]
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = True
    SECURE_SSL_REDIRECT = True
    SECURE_SSL_HOST = _site.origin.removeprefix("https://")
    SECURE_REDIRECT_EXEMPT = [r"^health/?$"]  # a monitor asks each process directly
    SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "rest_framework",
    "drf_spectacular",
    "axes",
    "strilka.accounts",
    "strilka.projects",
    "strilka.jobs",
    "strilka.courses",
    "strilka.assignments",
    "strilka.submissions",
    "strilka.batch",
    "strilka.group",
    "strilka.web",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "strilka.web.middleware.content_security_policy",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "strilka.web.middleware.private_by_default",
    "strilka.deployment.health.answered_early",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "strilka.web.middleware.chosen_language",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "strilka.accounts.middleware.VisitorMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "strilka.urls"
WSGI_APPLICATION = "strilka.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS / "templates"],
        "OPTIONS": {
            "builtins": ["django.templatetags.static", "strilka.web.templatetags.wording"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.messages.context_processors.messages",
                "strilka.accounts.context.admission",
            ],
        },
    }
]

DATABASES = {"default": deployment.database(DATA_FOLDER)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
_VALIDATORS = "django.contrib.auth.password_validation"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"{_VALIDATORS}.NumericPasswordValidator"},
    {"NAME": f"{_VALIDATORS}.CommonPasswordValidator"},
    {
        "NAME": f"{_VALIDATORS}.UserAttributeSimilarityValidator",
        "OPTIONS": {"user_attributes": ["username", "full_name"]},
    },
]
MESSAGE_STORAGE = "django.contrib.messages.storage.session.SessionStorage"
LOGIN_URL = "sign-in"
SESSION_DAYS = 30  # since the last visit; a guest's projects go when the session does
SESSION_COOKIE_AGE = SESSION_DAYS * 24 * 60 * 60

LOCK_MINUTES = 5
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=LOCK_MINUTES)
# The pair, since a whole classroom comes from one address.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_LOCKOUT_CALLABLE = "strilka.accounts.sessions.locked_out"
# axes stores a failed form's fields, and by itself masks only the one named "password".
AXES_SENSITIVE_PARAMETERS = ["username", "ip_address", "new_password", "repeated_password"]
AXES_DISABLE_ACCESS_LOG = True

LANGUAGE_CODE = DEFAULT_LANGUAGE
LANGUAGES = [("uk", "Українська"), ("en", "English")]
TIME_ZONE = "UTC"

# Cookies ignore ports, so Django's usual names would collide with any other project on localhost.
SESSION_COOKIE_NAME = "strilka_session"
CSRF_COOKIE_NAME = "strilka_csrf"
LANGUAGE_COOKIE_NAME = "strilka_language"
LANGUAGE_COOKIE_AGE = 365 * 24 * 60 * 60
LANGUAGE_COOKIE_SAMESITE = "Lax"
CSRF_FAILURE_VIEW = "strilka.web.errors.stale_form"
FILE_UPLOAD_HANDLERS = ["strilka.web.upload_handler.CappedUploadHandler"]
DATA_UPLOAD_MAX_NUMBER_FILES = 4

STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSETS / "static", ("fonts", PACKAGE.parent / "reports" / "fonts")]
STATICFILES_FINDERS = ["strilka.web.static_files.AssetFinder"]
# Served from where they are installed: there is no build step, and nothing to collect.
WHITENOISE_USE_FINDERS = True
WHITENOISE_MAX_AGE = 0
WHITENOISE_ALLOW_ALL_ORIGINS = False

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["strilka.web.api_requests.CookieAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_PARSER_CLASSES": ["strilka.web.api_requests.DocumentParser"],
    "EXCEPTION_HANDLER": "strilka.web.api_errors.refusal",
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Strilka",
    "DESCRIPTION": "Railway signalling design for students. A teaching tool, not a certified one.",
    "VERSION": "1",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "SERVE_INCLUDE_SCHEMA": False,
    # Choices that serve fields of different names, or whose field's name also has other choices.
    "ENUM_NAME_OVERRIDES": {
        "HintEnum": "strilka.answers.schema.HINTS",
        "RevisionKindEnum": "strilka.projects.schema.REVISION_KINDS",
        "DrillKindEnum": "interlocking.simulator.drills.DRILL_KINDS",
        "FaultEnum": "strilka.simulator.schema.FAULT_KINDS",
        "BlockFaultEnum": "strilka.packet.api.FAULTS",
        "ThroatEnum": "blocksignals.line.WAYS",  # a direction has the same two values, and the name is released
    },
}

# With DEBUG off, Django would only mail its errors, and there is no mail server.
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"timed": {"format": "%(asctime)s %(levelname)s %(message)s"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "timed"}},
    "loggers": {
        "django": {"handlers": ["console"], "level": "ERROR"},
        "axes": {"handlers": ["console"], "level": "ERROR", "propagate": False},
        "celery": {"handlers": ["console"], "level": "ERROR", "propagate": False},
        "strilka": {"handlers": ["console"], "level": "ERROR"},
        "waitress": {"handlers": ["console"], "level": "ERROR", "propagate": False},
    },
}
