from http import HTTPStatus

from railbase.text import Text


class SignInNeededError(Exception):
    """A page answers with the way to sign in and back; the API refuses."""


class AccountError(Exception):
    """A refusal to be shown at the form's ``field``, or above the form if there is none."""

    def __init__(self, reason: Text, field: str = "", status: HTTPStatus = HTTPStatus.BAD_REQUEST) -> None:
        super().__init__(reason, field, status)
        self.reason, self.field, self.status = reason, field, status
