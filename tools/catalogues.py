"""Keeps a package's Ukrainian catalogue in step with its source.

    python tools/catalogues.py PACKAGE          add new messages, drop unused ones, list those still in English
    python tools/catalogues.py PACKAGE --fill   read translations from standard input, as `TAG translation` lines

The tags are those of the listing. A plural takes three forms (1, 2 and 5) separated by ` | `.
A message belongs to the nearest package that has a `locale` folder. Those in `static/js/NAME/` and
`templates/NAME/` belong to `strilka.NAME`, and other templates' to `strilka`.
"""

import ast
import re
import sys
import zlib
from collections.abc import Iterator
from pathlib import Path

import polib

ROOT = Path(__file__).resolve().parents[1]
METADATA = {
    "Language": "uk",
    "Content-Type": "text/plain; charset=UTF-8",
    "Plural-Forms": "nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : "
    "n%10>=2 && n%10<=4 && (n%100<12 || n%100>14) ? 1 : 2);",
}
TEMPLATE_TAG = re.compile(r'{%\s*t\s+"([^"]+)"')
_QUOTED = r'\s*"((?:[^"\\]|\\.)*)"'
SCRIPT_CALL = re.compile(rf"(?<![\w.])(?:t\({_QUOTED}|plural\({_QUOTED},{_QUOTED})")

Message = tuple[str | None, str, str]  # context, English, English plural


def packages() -> list[str]:
    found = [*ROOT.glob("*/locale"), *ROOT.glob("[a-z]*/*/locale")]
    return sorted(
        ".".join(path.parent.relative_to(ROOT).parts) for path in found if (path.parent / "__init__.py").exists()
    )


def folder(package: str) -> Path:
    return ROOT.joinpath(*package.split("."))


def catalogue_path(package: str) -> Path:
    return folder(package) / "locale" / "uk.po"


def messages(package: str) -> list[Message]:
    inner = [folder(other) for other in packages() if other.startswith(f"{package}.")]
    sources = (path for path in sorted(folder(package).rglob("*.py")) if not any(map(path.is_relative_to, inner)))
    found = [message for path in sources for message in _in_python(path)]
    if package.startswith("strilka."):
        for path in sorted((ROOT / "static" / "js" / folder(package).name).rglob("*.js")):
            calls = SCRIPT_CALL.findall(path.read_text(encoding="utf-8"))
            found += [(None, single or one, many) for single, one, many in calls]
    known = packages()
    for path in sorted((ROOT / "templates").rglob("*.html")):
        own = f"strilka.{path.relative_to(ROOT / 'templates').parts[0]}"
        if package == (own if own in known else "strilka"):
            found += [(None, text, "") for text in TEMPLATE_TAG.findall(path.read_text(encoding="utf-8"))]
    return list(dict.fromkeys(found))


def _in_python(path: Path) -> Iterator[Message]:
    calls = [node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
        form = ast.unparse(call.func)
        if form not in ("_", "_.plural", "_.context"):
            continue
        texts = [str(arg.value) for arg in call.args if isinstance(arg, ast.Constant)]
        if len(texts) != len(call.args):
            raise SystemExit(f"{path}:{call.lineno}: a message must be a literal, or it cannot be translated")
        if form == "_.context":
            yield texts[0], texts[1], ""
        else:
            yield None, texts[0], "".join(texts[1:])


def updated(package: str) -> polib.POFile:
    path = catalogue_path(package)
    known: dict[Message, polib.POEntry] = (
        {(e.msgctxt, e.msgid, e.msgid_plural): e for e in polib.pofile(str(path))} if path.exists() else {}
    )
    catalogue = polib.POFile(wrapwidth=0)
    catalogue.metadata = METADATA
    for context, english, plural in messages(package):
        blank = polib.POEntry(msgctxt=context, msgid=english, msgid_plural=plural)
        blank.msgstr_plural = dict.fromkeys(range(3), "") if plural else {}
        catalogue.append(known.get((context, english, plural), blank))
    return catalogue


def tag(entry: polib.POEntry) -> str:
    return f"{zlib.crc32(f'{entry.msgctxt}{entry.msgid}'.encode()):08x}"


def main(package: str, *flags: str) -> None:
    lines = [line.rstrip("\n").split(" ", 1) for line in sys.stdin if line.strip()] if "--fill" in flags else []
    catalogue = updated(package)
    waiting = {tag(entry): entry for entry in catalogue.untranslated_entries()}
    for key, translation in lines:
        if (entry := waiting.get(key)) is None:
            print(f"{key}: no such message is waiting", file=sys.stderr)
        elif entry.msgid_plural:
            entry.msgstr_plural = dict(enumerate(translation.split(" | ")))
        else:
            entry.msgstr = translation
    catalogue_path(package).parent.mkdir(exist_ok=True)
    catalogue.save(str(catalogue_path(package)), newline="\n")
    for entry in catalogue.untranslated_entries():
        english = " | ".join(filter(None, (entry.msgid, entry.msgid_plural)))
        print(tag(entry), f"[{entry.msgctxt}] {english}" if entry.msgctxt else english)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(*sys.argv[1:])
