from django.urls import path

from strilka.reviewing import rubric, views

pages = [
    path("submissions/<uuid:submission_id>/review/", views.review, name="review"),
    path("submissions/<uuid:submission_id>/review/progress/", views.progress, name="review-progress"),
    path("submissions/<uuid:submission_id>/review/scan/", views.scan, name="review-scan"),
    path("submissions/<uuid:submission_id>/review.pdf", views.sheet, name="review-sheet"),
    path("assignments/<uuid:assignment_id>/rubric/", rubric.rubric, name="assignment-rubric"),
]
