from django.urls import path

from strilka.courses.pages import administration, courses, entering, roster, students

pages = [
    path("code/", entering.enter_code, name="enter-code"),
    path("join/", entering.join, name="join"),
    path("courses/", courses.courses, name="courses"),
    path("courses/<uuid:course_id>/students/", students.students, name="course-students"),
    path("courses/<uuid:course_id>/students/import/", roster.roster, name="course-roster"),
    path("courses/<uuid:course_id>/students/<int:enrolment_id>/", students.student, name="course-student"),
    path("courses/<uuid:course_id>/students/<int:enrolment_id>/slip.pdf", students.slip, name="course-slip"),
    path("courses/<uuid:course_id>/settings/", courses.course_settings, name="course-settings"),
    path("administration/", administration.accounts, name="administration"),
    path("administration/accounts/<int:user_id>/", administration.one_account, name="administered-account"),
    path("administration/courses/", administration.courses, name="administered-courses"),
]
