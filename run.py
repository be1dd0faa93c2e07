#!/usr/bin/env python3
"""Sets Strilka up in ./.venv and starts it. It needs nothing but Python 3.11 or newer.

    python3 run.py [--port N] [--data DIR]   serve the web app; the flags are those of `strilka serve`
    python3 run.py test [PYTEST ARGUMENTS]   run the tests

The syntax here stays within Python 3.6, so that an old Python gets as far as the message that it is too old.
"""

import hashlib
import io
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit(
        f"Strilka needs Python 3.11 or newer; this is Python {sys.version.split()[0]}.\n"
        "Потрібен Python 3.11 або новіший: https://www.python.org/downloads/"
    )

ROOT = Path(__file__).resolve().parent
OFFICE_PACKAGES = ("libreoffice-writer", "libreoffice-calc", "libreoffice-math", "fonts-liberation2")
# The headless shell comes first, as it opens a page in little more than half the time.
BROWSER_COMMANDS = (
    "chromium-headless-shell",
    "chromium",
    "google-chrome",
    "google-chrome-stable",
    "microsoft-edge",
    "chromium-browser",
)
WINDOWS_BROWSERS = (
    "Google/Chrome/Application/chrome.exe",
    "Microsoft/Edge/Application/msedge.exe",
    "Chromium/Application/chrome.exe",
)
MAC_BROWSERS = ("Google Chrome", "Chromium", "Microsoft Edge")


class SetupError(Exception):
    """The reason is ready to be shown."""


def words(english: str, ukrainian: str) -> str:
    """The catalogues cannot be read before the requirements are installed, so this file carries both languages."""
    flags = " ".join(sys.argv).replace("=", " ")
    chosen = "--lang en" in flags or ("--lang uk" not in flags and os.environ.get("STRILKA_LANG") == "en")
    return english if chosen else ukrainian


def tell(english: str, ukrainian: str) -> None:
    print(words(english, ukrainian), file=sys.stderr, flush=True)


def succeeds(*command: object, quiet: bool = False) -> bool:
    output = subprocess.DEVNULL if quiet else None
    try:
        return subprocess.call([str(word) for word in command], stdout=output, stderr=output) == 0
    except OSError:
        return False


class Environment:
    """A checkout's virtual environment. Its record says what is installed, and whether an install was cut short."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self.folder = root / ".venv"
        self.python = self.folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
        self.record_file = self.folder / "strilka-installed.json"

    def prepare(self, *requirements: str) -> None:
        record = self.record()
        moved = record.get("root", str(self.root)) != str(self.root)
        if moved or not self.starts():
            self.create()
            record = {}
        wanted = {name: self.digest(name) for name in ("pyproject.toml", *requirements)}
        cut_short = "installing" in record
        if not cut_short and all(record.get(name) == digest for name, digest in wanted.items()):
            return
        tell("Installing the requirements…", "Встановлення залежностей…")
        self.save({"installing": "yes"})
        if not self.install(requirements, afresh=cut_short):
            self.save(record)
            raise SetupError(
                words(
                    "The requirements could not be installed. Check the internet connection and run this again.",
                    "Не вдалося встановити залежності. Перевірте з’єднання з інтернетом і запустіть ще раз.",
                )
            )
        self.save(wanted if cut_short else {**record, **wanted})

    def starts(self) -> bool:
        probe = "import pip, sys; sys.exit(sys.version_info < (3, 11) or sys.prefix == sys.base_prefix)"
        return succeeds(self.python, "-I", "-c", probe, quiet=True)

    def create(self) -> None:
        tell("Making the virtual environment .venv…", "Створення віртуального середовища .venv…")
        # This script may itself be running from the environment that is about to be emptied.
        python = getattr(sys, "_base_executable", sys.executable)
        if not succeeds(python, "-m", "venv", "--clear", self.folder):
            raise SetupError(
                words(
                    "{} could not be made. The folder must be writable; Debian and Ubuntu also need python3-venv.",
                    "Не вдалося створити {}. Потрібне право на запис у теку, а в Debian і Ubuntu ще й python3-venv.",
                ).format(self.folder)
            )

    def install(self, requirements: tuple[str, ...], afresh: bool) -> bool:
        pip: list[object] = [self.python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        if afresh:
            pip.append("--ignore-installed")
        files = [word for name in requirements for word in ("-r", self.root / name)]
        if not (succeeds(*pip, *files) and succeeds(*pip, "--no-deps", "--editable", self.root)):
            return False
        # Python on Windows reads .pth files in the local code page, which garbles Cyrillic; a relative path has none.
        for link in self.folder.glob("[Ll]ib/**/site-packages/*strilka*.pth"):
            link.write_text(os.path.relpath(self.root, link.parent) + "\n", encoding="utf-8")
        return True

    def digest(self, name: str) -> str:
        return hashlib.sha256((self.root / name).read_bytes()).hexdigest()

    def record(self) -> dict[str, str]:
        try:
            return dict(json.loads(self.record_file.read_bytes()))
        except FileNotFoundError:
            return {}
        except (ValueError, TypeError):
            return {"installing": "yes"}

    def save(self, record: dict[str, str]) -> None:
        self.record_file.write_text(json.dumps({**record, "root": str(self.root)}), encoding="utf-8")


def find_browser() -> str | None:
    """The browser named by STRILKA_BROWSER, or else a Chromium, Chrome or Edge installed on this machine."""
    if os.environ.get("STRILKA_BROWSER"):
        return os.environ["STRILKA_BROWSER"]
    folders = filter(None, map(os.environ.get, ("PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA")))
    places: list[str | Path] = [
        *filter(None, map(shutil.which, BROWSER_COMMANDS)),
        *(Path(folder, program) for folder in folders for program in WINDOWS_BROWSERS),
        *(f"/Applications/{name}.app/Contents/MacOS/{name}" for name in MAC_BROWSERS),
    ]
    return next((str(place) for place in places if Path(place).is_file()), None)


def installed_from_debian(*packages: str) -> bool:
    debian_root = Path("/etc/debian_version").exists() and hasattr(os, "geteuid") and os.geteuid() == 0
    install = ("apt-get", "install", "-qqy", "--no-install-recommends", *packages)
    return debian_root and succeeds("apt-get", "update", "-qq") and succeeds(*install)


def provide_office() -> None:
    if not shutil.which("soffice") and not installed_from_debian(*OFFICE_PACKAGES):
        tell(
            "LibreOffice (soffice) was not found, so the tests that open the DOCX and XLSX in it will fail.",
            "LibreOffice (soffice) не знайдено, тож тести, що відкривають у ньому DOCX і XLSX, не пройдуть.",
        )


def provide_browser(python: Path) -> None:
    if find_browser():
        return
    tell(
        "No Chromium, Chrome or Edge was found; installing one…", "Chromium, Chrome чи Edge не знайдено; встановлення…"
    )
    # A bare container lacks the libraries that Playwright's build needs, and Debian's package brings them.
    if installed_from_debian("chromium"):
        return
    if not succeeds(python, "-m", "playwright", "install", "chromium"):
        tell(
            "No browser could be installed, so the browser tests will fail. Install Chromium or set STRILKA_BROWSER.",
            "Браузер не встановлено, тож браузерні тести не пройдуть. Встановіть Chromium або задайте STRILKA_BROWSER.",
        )


def hand_over(python: Path, arguments: list[str]) -> int:
    command = [str(python), *arguments]
    if os.name != "nt":
        # The server takes this process's place, so whatever stops this script stops the server.
        os.execv(python, command)
    return subprocess.call(command)


def main(arguments: list[str]) -> int:
    if arguments[:1] in (["-h"], ["--help"]):
        print("\n\n".join(__doc__.split("\n\n")[:2]))
        return 0
    environment = Environment(ROOT)
    if arguments[:1] == ["test"]:
        environment.prepare("requirements.txt", "requirements-dev.txt")
        provide_browser(environment.python)
        provide_office()
        os.chdir(ROOT)
        return hand_over(environment.python, ["-m", "pytest", *arguments[1:]])
    environment.prepare("requirements.txt")
    flags = arguments[1:] if arguments[:1] == ["serve"] else arguments
    return hand_over(environment.python, ["-P", "-m", "strilka", "serve", *flags])


if __name__ == "__main__":
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        sys.exit(main(sys.argv[1:]))
    except (SetupError, OSError) as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit(130)
