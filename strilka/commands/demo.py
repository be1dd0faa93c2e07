"""``strilka demo``: a course of invented students who have all handed in, to try the instructor's pages on."""

import argparse
import signal
import sys
from pathlib import Path

from railbase.errors import InputError
from railbase.text import Language, Text, Wording
from strilka.commands import database

_ = Wording("strilka")

MOST_STUDENTS = 1000


def configure(parser: argparse.ArgumentParser, language: Language) -> None:
    students = _("how many invented students, from 1 to {most}", most=MOST_STUDENTS)
    parser.add_argument("--students", metavar="N", required=True, help=students.render(language))
    database.add_data_flag(parser, language)


def run(arguments: argparse.Namespace) -> int:
    typed: str = arguments.students.strip()
    if not (typed.isdecimal() and len(typed) < 10 and 1 <= int(typed) <= MOST_STUDENTS):
        cause = _("the number of students is a whole number from 1 to {most}", most=MOST_STUDENTS)
        raise InputError(cause, f"--students {typed[:20]}")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with database.opened(arguments.data) as folder:
        lines = make(int(typed), folder, arguments.language)
    for line in lines:
        print(line.render(arguments.language))
    return 0


def make(students: int, folder: Path, language: Language) -> list[Text]:
    from strilka.group.demo import people, term

    def show(done: int, total: int) -> None:
        if sys.stderr.isatty():
            end = "\r" if done < total else "\n"
            print(_("Handed in: {done} of {total}", done=done, total=total).render(language), end=end, file=sys.stderr)

    course = people.demo_course(students, language)
    added, total = term.play(course, language, show), course.invented_people.count() - 1
    instructor, group = people.new_passwords(course)
    lines = [_("The course demo is ready. Invented students: {total}.", total=total)]
    if added < total:
        lines.append(_("It was there before, and no one was removed. Added: {added}. Passwords are new.", added=added))
    for username in instructor.usernames:
        lines.append(_("Instructor: {username}, password {password}", username=username, password=instructor.password))
    if names := group.usernames:
        lines.append(_("Student: {username}, password {password}", username=names[0], password=group.password))
    if len(names) > 1:
        lines.append(_("The other students, up to {username}, have the same password.", username=names[-1]))
    if len(instructor.usernames) + len(names) <= total:
        lines.append(_("Demo accounts that have since been put to real use keep their passwords."))
    return [*lines, _('To sign in, start the server: strilka serve --data "{folder}"', folder=str(folder))]
