"""The routes that do what the account pages do."""

from http import HTTPStatus
from typing import Any

from django.conf import settings
from django.middleware.csrf import get_token
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from strilka.accounts import sessions
from strilka.accounts.models import User
from strilka.web.api_requests import sent

_Serializer = serializers.Serializer[Any]


class UserSerializer(_Serializer):
    username = serializers.CharField(help_text="Empty for a guest.")
    full_name = serializers.CharField()
    guest = serializers.BooleanField()
    administrator = serializers.BooleanField()


class SessionSerializer(_Serializer):
    user = UserSerializer(allow_null=True)
    csrf_token = serializers.CharField(help_text="For the X-CSRFToken header. Signing in or up changes it.")
    guests = serializers.BooleanField(help_text="Whether a project can be started without an account.")
    sign_up = serializers.BooleanField(help_text="Whether visitors can make their own accounts.")


class SignInSerializer(_Serializer):
    username = serializers.CharField()
    password = serializers.CharField(trim_whitespace=False)
    shared_computer = serializers.BooleanField(default=False, help_text="End the session when the browser closes.")


class SignUpSerializer(SignInSerializer):
    full_name = serializers.CharField(default="", allow_blank=True)


class PasswordChangeSerializer(_Serializer):
    password = serializers.CharField(trim_whitespace=False)
    new_password = serializers.CharField(trim_whitespace=False)


class SessionView(APIView):
    permission_classes = (AllowAny,)

    @extend_schema(operation_id="session", summary="Who you are, and the CSRF token", responses=SessionSerializer)
    def get(self, request: Request) -> Response:
        return _session(request)

    @extend_schema(
        operation_id="sign_in",
        summary="Sign in; a guest's projects move to the account",
        request=SignInSerializer,
        responses=SessionSerializer,
    )
    def post(self, request: Request) -> Response:
        sessions.sign_in(request._request, **sent(request, SignInSerializer))
        return _session(request)

    @extend_schema(operation_id="sign_out", summary="Sign out; a guest's projects are deleted", responses={204: None})
    def delete(self, request: Request) -> Response:
        sessions.sign_out(request._request)
        return Response(status=HTTPStatus.NO_CONTENT)


class AccountListView(APIView):
    permission_classes = (AllowAny,)

    @extend_schema(
        operation_id="sign_up",
        summary="Make an account and sign in; a guest's projects move to it",
        request=SignUpSerializer,
        responses={201: SessionSerializer},
    )
    def post(self, request: Request) -> Response:
        sessions.sign_up(request._request, **sent(request, SignUpSerializer))
        return _session(request, HTTPStatus.CREATED)


class PasswordView(APIView):
    @extend_schema(
        operation_id="change_password",
        summary="Change your password, and end your other sessions",
        request=PasswordChangeSerializer,
        responses={204: None},
    )
    def post(self, request: Request) -> Response:
        sessions.change_password(request._request, **sent(request, PasswordChangeSerializer))
        return Response(status=HTTPStatus.NO_CONTENT)


def _session(request: Request, status: HTTPStatus = HTTPStatus.OK) -> Response:
    user = request._request.user  # DRF's own still holds whoever sent the request
    reply = {
        "user": _described(user) if isinstance(user, User) else None,
        "csrf_token": get_token(request._request),
        "guests": settings.GUESTS,
        "sign_up": settings.SIGN_UP,
    }
    return Response(reply, status)


def _described(user: User) -> dict[str, str | bool]:
    return {
        "username": "" if user.is_guest else user.username,
        "full_name": user.full_name,
        "guest": user.is_guest,
        "administrator": user.is_superuser,
    }
