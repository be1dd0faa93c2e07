from django.urls import path

from strilka.deployment.health import health

pages = [
    path("health/", health, name="health"),
]
