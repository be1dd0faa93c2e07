"""``strilka account``: accounts and passwords, for whoever can open the server's data folder."""

import argparse
import getpass
import sys

from railbase.errors import InputError
from railbase.files import decode
from railbase.text import Language, Text, Wording
from strilka.accounts.errors import AccountError
from strilka.commands import database

_ = Wording("strilka")


def configure(parser: argparse.ArgumentParser, language: Language) -> None:
    name = _("the full name for a new account")
    admin = _("make the account an administrator, whether it is new or not")
    instructor = _("make the account an instructor, whether it is new or not")
    reset = _("set a new password for an existing account, and unlock it")
    parser.add_argument(
        "username", metavar=_("USERNAME").render(language), help=_("the name to sign in with").render(language)
    )
    parser.add_argument("--name", metavar="TEXT", default="", help=name.render(language))
    parser.add_argument("--admin", action="store_true", help=admin.render(language))
    parser.add_argument("--instructor", action="store_true", help=instructor.render(language))
    parser.add_argument("--reset-password", action="store_true", help=reset.render(language))
    database.add_data_flag(parser, language)


def run(arguments: argparse.Namespace) -> int:
    with database.opened(arguments.data) as folder:
        try:
            done = _carry_out(arguments)
        except AccountError as error:
            raise InputError(error.reason) from error
    # The folder is named, since an account made in another one than the server's would seem not to exist.
    for line in (*done, _("Data folder: {folder}", folder=str(folder))):
        print(line.render(arguments.language))
    return 0


def _carry_out(arguments: argparse.Namespace) -> list[Text]:
    from strilka.accounts import credentials
    from strilka.accounts.models import User

    username, done = credentials.checked_username(arguments.username), []
    user = User.objects.filter(username=username).first()
    if not user:
        if arguments.reset_password:
            raise InputError(_("there is no such account"), username)
        user = credentials.new_account(username, _password(arguments.language), arguments.name)
        done.append(_("The account {username} is made.", username=username))
    elif arguments.name:
        raise InputError(_("this account exists, and --name is only for a new one"), username)
    elif arguments.reset_password:
        credentials.replace_password(user, _password(arguments.language))
        done.append(_("{username} has a new password.", username=username))
    elif not (arguments.admin or arguments.instructor):
        raise InputError(_("this account exists; to give it a new password, add --reset-password"), username)
    if arguments.admin:
        credentials.make_administrator(user)
        done.append(_("{username} is an administrator.", username=username))
    if arguments.instructor:
        credentials.set_instructor(user, True)
        done.append(_("{username} is an instructor.", username=username))
    return done


def _password(language: Language) -> str:
    """Never a flag, which would stay in the shell's history and show in the list of processes."""
    if not sys.stdin.isatty():
        return next(iter(decode(sys.stdin.buffer.read()).splitlines()), "")
    try:
        password, repeated = (
            getpass.getpass(f"{prompt.render(language)}: ") for prompt in (_("Password"), _("The password again"))
        )
    except EOFError:
        return ""
    if password != repeated:
        raise InputError(_("The two passwords differ."))
    return password
