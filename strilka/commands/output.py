"""What the commands' outputs have in common."""

import argparse
import json
import sys
from collections.abc import Mapping, Sequence

from railbase.findings import Finding, Severity, has_errors
from railbase.text import Language, Text, Wording, number

_ = Wording("strilka")

SEVERITY_NAMES: dict[Severity, Text] = {"error": _("error"), "warning": _("warning"), "advice": _("advice")}


def add_json_flag(parser: argparse.ArgumentParser, language: Language) -> None:
    parser.add_argument("--json", action="store_true", help=_("print one JSON object").render(language))


def print_json(document: Mapping[str, object]) -> None:
    print(json.dumps(document, ensure_ascii=False, separators=(",", ":"), check_circular=False))


def print_findings(findings: Sequence[Finding], language: Language) -> None:
    if not findings:
        print(_("No findings.").render(language))
    for finding in findings:
        severity = SEVERITY_NAMES[finding.severity].render(language)
        place = f" [{'; '.join(number(c, language) for c in finding.at)}]" if isinstance(finding.at, tuple) else ""
        print(f"{finding.rule} {severity}{place}: {finding.text.render(language)}")


def print_notices(notices: Sequence[Text], language: Language) -> None:
    """On standard error, so that they are seen even when the output goes to a file."""
    sys.stdout.flush()
    for notice in notices:
        print(_("Note: {notice}", notice=notice).render(language), file=sys.stderr)


def exit_status(findings: Sequence[Finding]) -> int:
    return int(has_errors(findings))
