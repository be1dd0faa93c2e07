"""What an office notes beside a student's name."""

import re

from railbase.text import Text, Wording
from strilka.courses.roster import names

_ = Wording("strilka.courses")

_HARMLESS = re.compile(r"(?<=\w)(?:[ ,–—-]+(?:староста(?: групи)?|контракт(?:ник)?|бюджет(?:ник)?))+$")
_AWAY = re.compile(
    r"\b(відрахован\w+|отчислен\w*|акад\w*\.? ?(?:відп|отп)\w*|expelled|academic leave)\b", re.IGNORECASE
)


def without_harmless(cell: str) -> str:
    return _HARMLESS.sub("", cell)


def doubt_in(name: str, row: str) -> Text | None:
    if away := _AWAY.search(row):
        return _("The row says “{remark}”. To import the student all the same, remove that.", remark=away[0])
    if rest := names.after_patronymic(name):
        return _("“{remark}” follows the patronymic. Remove it, or put it in brackets.", remark=rest)
    return None
