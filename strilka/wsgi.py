import gc
import os
from importlib import import_module

from django.conf import settings
from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "strilka.settings")

application = get_wsgi_application()

# Otherwise each full collection walks all that the libraries loaded, and doubles the time of the edit it falls on.
import_module(settings.ROOT_URLCONF)
gc.freeze()
