from django.urls import path

from strilka.web.home import home

pages = [
    path("health/", home, name="health"),
]
