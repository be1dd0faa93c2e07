"""argparse in the reader's language. Its own translation needs compiled gettext catalogues, which users lack."""

import argparse
import re
import sys
from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any, NoReturn

from railbase.text import LANGUAGES, Language, Text, Wording

_ = Wording("strilka")

WRONG_USAGE = 2

_HEADINGS = {"positional arguments": _("arguments"), "options": _("options")}
# Word processors turn two hyphens into a dash. A minus before a digit is a number's.
_FLAG = re.compile(r"[-–—]+[^-–—\d.,\s][^\s=]*(?==|$)")


class _Formatter(argparse.HelpFormatter):
    def __init__(self, prog: str, language: Language) -> None:
        super().__init__(prog)
        self._language = language

    def add_usage(
        self, usage: str | None, actions: Iterable[argparse.Action], groups: Iterable[Any], prefix: str | None = None
    ) -> None:
        super().add_usage(
            usage, actions, groups, f"{_('usage:').render(self._language)} " if prefix is None else prefix
        )

    def start_section(self, heading: str | None) -> None:
        known = _HEADINGS.get(heading or "")
        super().start_section(known.render(self._language) if known else heading)


class Parser(argparse.ArgumentParser):
    """The parser of ``strilka`` itself, which is given its ``commands``, or of one command."""

    def __init__(self, language: Language, commands: Iterable[str] = (), **named: Any) -> None:
        self._language, self._commands = language, tuple(commands)
        self._flags: list[str] = []
        self._words: Sequence[str] = ()
        # No abbreviations: each one accepted today would bar some flag's name in a later release.
        formatter = partial(_Formatter, language=language)
        super().__init__(add_help=False, allow_abbrev=False, formatter_class=formatter, **named)
        self.add_argument("-h", "--help", action="help", help=_("show this help and exit").render(language))
        self.add_argument(
            "--lang", choices=LANGUAGES, help=_("the language of messages and documents").render(language)
        )

    def add_argument(self, *names: str, **named: Any) -> argparse.Action:
        action = super().add_argument(*names, **named)
        self._flags += action.option_strings
        return action

    def parse_known_args(self, args: Any = None, namespace: Any = None) -> tuple[Any, list[str]]:
        """Leaves nothing over, so that a stray word is refused with its own command's usage and flags."""
        self._words = args or ()
        parsed, left = super().parse_known_args(args, namespace)
        if left:
            self._refuse(self._unknown_flag() or _("unexpected arguments: {words}", words=" ".join(left)))
        return parsed, left

    def error(self, message: str) -> NoReturn:
        # A misspelt flag comes first, as it is why a required one seems to be missing.
        self._refuse(self._unknown_flag() or self._reworded(message))

    def _refuse(self, cause: Text) -> NoReturn:
        self.print_usage(sys.stderr)
        line = _("{command}: error: {cause}", command=self.prog, cause=cause)
        self.exit(WRONG_USAGE, line.render(self._language) + "\n")

    def _unknown_flag(self) -> Text | None:
        for word in self._words:
            if word == "--" or word in self._commands:
                break
            # A short flag may have its value attached: -oDIR.
            if (flag := _FLAG.match(word)) and flag[0] not in self._flags and word[:2] not in self._flags:
                return _suggesting(_("there is no option {flag}", flag=flag[0]), flag[0], self._flags)
        return None

    def _reworded(self, message: str) -> Text:
        """argparse hands over a finished English sentence; these have read the same since Python 3.3."""
        if found := re.fullmatch("the following arguments are required: (.+)", message):
            if self._commands:
                return _("name a command: {commands}", commands=self._commands)
            return _("these must be given: {names}", names=found[1])
        if found := re.fullmatch(r"argument (\S+): expected one argument", message):
            return _("{flag} needs a value", flag=found[1])
        if found := re.match(r"argument (\S+): ignored explicit argument", message):
            return _("{flag} takes no value", flag=found[1])
        if found := re.fullmatch(r"argument (\S+): invalid choice: ['\"](.*)['\"].* \(choose from (.+)\)", message):
            name, typed, choices = found[1], found[2], found[3].replace("'", "").split(", ")
            if name in self._flags:
                return _("{flag} cannot be “{typed}”; choose from {choices}", flag=name, typed=typed, choices=choices)
            cause = _("there is no command “{typed}”; choose from {choices}", typed=typed, choices=choices)
            return _suggesting(cause, typed, choices)
        return _("the arguments cannot be understood ({reason})", reason=message)


def _suggesting(cause: Text, typed: str, known: Sequence[str]) -> Text:
    from difflib import get_close_matches

    # Without their dashes, which would make any two flags look alike.
    names = {name.lstrip("-"): name for name in known}
    bare = typed.lstrip("-–—").lower()
    near = get_close_matches(bare, names, n=1, cutoff=0.7) or [name for name in names if name.startswith(bare)]
    return _("{cause}. Did you mean {near}?", cause=cause, near=names[near[0]]) if bare and near else cause
