from django.urls import path

from strilka.accounts import api as views
from strilka.accounts import pages as forms

pages = [
    path("sign-in/", forms.sign_in, name="sign-in"),
    path("sign-up/", forms.sign_up, name="sign-up"),
    path("sign-out/", forms.sign_out, name="sign-out"),
    path("signed-out/", forms.signed_out, name="signed-out"),
    path("password/", forms.change_password, name="change-password"),
    path("password/changed/", forms.password_changed, name="password-changed"),
]

api = [
    path("session/", views.SessionView.as_view()),
    path("accounts/", views.AccountListView.as_view()),
    path("accounts/password/", views.PasswordView.as_view()),
]
