"""Installs Strilka in a clean environment away from the checkout, and uses it there.

python tools/check_install.py         from a wheel, built by way of the source archive
python tools/check_install.py --git   from the last commit, by a git URL
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import urllib.request
import venv
from pathlib import Path
from typing import Any

from tools.live import served

ROOT = Path(__file__).resolve().parents[1]
EXAMPLE = ROOT / "coursework" / "examples" / "four-tracks.station.json"
ENVIRONMENT = {
    name: value
    for name, value in os.environ.items()
    if not name.startswith(("STRILKA_", "DJANGO_")) and name != "PYTHONPATH"
}


def require(holds: object, what: str) -> None:
    if not holds:
        raise SystemExit(f"FAILED: {what}")
    print(f"ok: {what}", flush=True)


def output_of(folder: Path, *command: object) -> str:
    words = [str(word) for word in command]
    done = subprocess.run(words, cwd=folder, env=ENVIRONMENT, capture_output=True, encoding="utf-8")
    if done.returncode:
        raise SystemExit(f"FAILED: {' '.join(words)} exited {done.returncode}\n{done.stdout[-2000:]}{done.stderr}")
    return done.stdout


def install(folder: Path, from_git: bool) -> Path:
    """Returns the environment's folder of programs."""
    if from_git:
        source = f"git+{ROOT.as_uri()}"
    else:
        output_of(folder, sys.executable, "-m", "build", "--outdir", folder / "dist", ROOT)
        source = str(next(folder.glob("dist/*.whl")))
    venv.create(folder / "venv", with_pip=True)
    programs = folder / "venv" / ("Scripts" if os.name == "nt" else "bin")
    pins = ROOT / "requirements.txt"
    output_of(folder, programs / "python", "-m", "pip", "install", "--no-compile", "--constraint", pins, source)
    return programs


def check_files(installed: set[str]) -> None:
    """A page or a message that no check below happens to reach must be there too."""
    wanted = {f"strilka/{path.relative_to(ROOT).as_posix()}" for path in (ROOT / "templates").rglob("*.*")}
    catalogues = (*ROOT.glob("*/locale/*.po"), *ROOT.glob("strilka/*/locale/*.po"))
    wanted |= {path.relative_to(ROOT).as_posix() for path in catalogues}
    require(wanted <= installed, " ".join(["every template and catalogue is installed", *sorted(wanted - installed)]))


def check_commands(strilka: Path, folder: Path) -> None:
    design = json.loads(output_of(folder, strilka, "design", shutil.copy(EXAMPLE, folder), "--json"))
    require(design["routes"], "design finds routes")
    output_of(folder, strilka, "project", "--variant", 1, "-o", "result")
    require(b"Liberation" in (folder / "result" / "note.pdf").read_bytes(), "project writes a PDF with its own fonts")
    sheet = (folder / "result" / "station.svg").read_text(encoding="utf-8")
    require(re.search("стріл", sheet, re.IGNORECASE), "the sheet is in Ukrainian")


def check_site(address: str) -> None:
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor())

    def fetch(path: str) -> bytes:
        with direct.open(address + path, timeout=60) as response:
            return bytes(response.read())

    def post(path: str, **body: object) -> Any:
        token = json.loads(fetch("/api/v1/session/"))["csrf_token"]
        headers = {"Content-Type": "application/json", "X-CSRFToken": token}
        request = urllib.request.Request(f"{address}/api/v1{path}", json.dumps(body).encode(), headers)
        with direct.open(request, timeout=60) as response:
            return json.load(response)

    require("Варіант" in fetch("/").decode(), "the first page is in Ukrainian")
    project = f"/projects/{post('/projects/', start='worked', variant=2)['id']}/"
    require(b"</html>" in fetch(project), "a guest's project opens")
    require(post(f"{project}plan/")["station"]["signals"], "its station is signalled")
    require(re.search("[а-я]", str(post(f"{project}answers/"))), "its hand tables are offered in Ukrainian")
    require("Реєстрація" in fetch("/sign-up/").decode(), "the sign-up page opens")
    require(post("/accounts/", username="olena", password="семафор 1852")["user"], "the guest signs up")
    require(fetch("/projects/offline-worker.js"), "the worker for working offline is served")
    assets = [path.relative_to(ROOT).as_posix() for path in (ROOT / "static").rglob("*.*")]
    require(all(fetch(f"/{path}") for path in assets), f"all {len(assets)} static files are served")
    require(fetch("/static/fonts/LiberationSans-Regular.ttf"), "the sheets' font is served")
    require(fetch(f"/api/v1{project}files/note.pdf").startswith(b"%PDF"), "the PDF downloads")
    require(b"/api/v1/" in fetch("/api/schema/"), "the OpenAPI schema is served")


def main(from_git: bool) -> None:
    with tempfile.TemporaryDirectory(prefix="стрілка check ", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        strilka = install(folder, from_git) / "strilka"

        def installed() -> set[Path]:
            return {path for path in (folder / "venv").rglob("*") if "__pycache__" not in path.parts}

        before = installed()
        check_files({path.as_posix().partition("/site-packages/")[2] for path in before})
        check_commands(strilka, folder)
        with served([str(strilka)], folder, ENVIRONMENT) as address:
            check_site(address)
        require((folder / "data" / "secret-key").is_file(), "the secret key is in the data folder")
        require(installed() == before, "nothing was written into the package")


if __name__ == "__main__":
    if sys.argv[1:] not in ([], ["--git"]):
        sys.exit(__doc__)
    main(from_git="--git" in sys.argv)
