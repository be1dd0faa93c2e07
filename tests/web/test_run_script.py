"""run.py's decisions, on a real but empty virtual environment. pip is replaced by a recorder."""

import ast
import os
import subprocess
import sys
import tomllib
import venv

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import run

SERVING = ("requirements.txt",)
TESTING = ("requirements.txt", "requirements-dev.txt")


class Recorded(run.Environment):
    def __init__(self, root):
        super().__init__(root)
        self.steps, self.outcome = [], True

    def create(self):
        self.steps.append("create")
        venv.create(self.folder, clear=True, symlinks=os.name != "nt")
        (next(self.folder.glob("[Ll]ib/**/site-packages")) / "pip.py").touch()

    def install(self, requirements, afresh):
        self.steps.append("reinstall" if afresh else "install")
        if isinstance(self.outcome, BaseException):
            raise self.outcome
        return self.outcome

    def steps_for(self, requirements):
        self.steps = []
        self.prepare(*requirements)
        return self.steps


@pytest.fixture
def environment(tmp_path):
    root = tmp_path / "Мої проєкти"
    root.mkdir()
    for name in ("pyproject.toml", *TESTING):
        (root / name).write_text(f"# {name}\n")
    return Recorded(root)


def test_installs_once_and_again_only_when_the_requirements_change(environment):
    assert environment.steps_for(SERVING) == ["create", "install"]
    assert environment.steps_for(SERVING) == []
    assert environment.steps_for(TESTING) == ["install"]
    assert environment.steps_for(SERVING) == environment.steps_for(TESTING) == []
    (environment.root / "requirements.txt").write_text("polib==1.2.0\n")
    assert environment.steps_for(SERVING) == ["install"]


@pytest.mark.parametrize("lost", ["**/pip.py", "pyvenv.cfg", "*/python*"])
def test_a_half_made_environment_is_made_again(environment, lost):
    environment.prepare(*SERVING)
    for path in environment.folder.glob(lost):
        if path.is_file():
            path.unlink()
    assert environment.steps_for(SERVING) == ["create", "install"]


def test_a_working_environment_made_by_someone_else_is_kept(environment):
    environment.create()
    assert environment.steps_for(SERVING) == ["install"]


def test_an_interrupted_install_is_done_over(environment):
    environment.outcome = KeyboardInterrupt()
    with pytest.raises(KeyboardInterrupt):
        environment.prepare(*SERVING)
    environment.outcome = True
    assert environment.steps_for(SERVING) == ["reinstall"]
    assert environment.steps_for(SERVING) == []


def test_failing_to_fetch_the_test_tools_leaves_the_server_ready(environment):
    environment.prepare(*SERVING)
    environment.outcome = False
    with pytest.raises(run.SetupError, match="інтернет"):
        environment.prepare(*TESTING)
    environment.outcome = True
    assert environment.steps_for(SERVING) == []
    assert environment.steps_for(TESTING) == ["install"]


def test_a_moved_checkout_gets_a_new_environment(environment):
    environment.prepare(*SERVING)
    moved = Recorded(environment.root.rename(environment.root.with_name("elsewhere")))
    assert moved.steps_for(SERVING) == ["create", "install"]


def test_an_old_python_is_told_so():
    ast.parse((run.ROOT / "run.py").read_bytes(), feature_version=(3, 7))
    script = "import sys; sys.version_info = (3, 10, 9); import run"
    done = subprocess.run([sys.executable, "-X", "utf8", "-c", script], cwd=run.ROOT, capture_output=True)
    assert done.returncode == 1
    assert done.stderr.startswith(b"Strilka needs Python 3.11 or newer")


def test_edge_is_found_where_windows_keeps_it(tmp_path, monkeypatch):
    edge = tmp_path / "Microsoft" / "Edge" / "Application" / "msedge.exe"
    edge.parent.mkdir(parents=True)
    edge.touch()
    for name in ("STRILKA_BROWSER", "PROGRAMFILES", "LOCALAPPDATA"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("PROGRAMFILES(X86)", str(tmp_path))
    assert run.find_browser() == str(edge)
    monkeypatch.setenv("STRILKA_BROWSER", "my-browser")
    assert run.find_browser() == "my-browser"


@pytest.mark.parametrize("installed", [True, False])
def test_with_no_browser_playwrights_is_fetched_and_a_failure_is_told(installed, monkeypatch, capsys):
    commands = []
    monkeypatch.setattr(run, "find_browser", lambda: None)
    monkeypatch.setattr(run, "succeeds", lambda *words: commands.append(words) or (installed and "playwright" in words))
    run.provide_browser("python")
    assert commands[-1] == ("python", "-m", "playwright", "install", "chromium")
    assert ("STRILKA_BROWSER" in capsys.readouterr().err) != installed


def test_every_dependency_is_pinned_inside_its_range():
    lines = (run.ROOT / "requirements.txt").read_text(encoding="utf-8").splitlines()
    pins = [Requirement(line) for line in lines if line and not line.startswith("#")]
    versions = {canonicalize_name(pin.name): str(pin.specifier).removeprefix("==") for pin in pins}
    project = tomllib.loads((run.ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    for wanted in map(Requirement, project["dependencies"]):
        assert versions[canonicalize_name(wanted.name)] in wanted.specifier, wanted


@pytest.mark.parametrize("installed", [True, False])
def test_with_no_libreoffice_debians_is_installed_or_its_lack_is_told(installed, monkeypatch, capsys):
    asked = []
    monkeypatch.setattr(run.shutil, "which", lambda _name: None)
    monkeypatch.setattr(run, "installed_from_debian", lambda *packages: asked.extend(packages) or installed)
    run.provide_office()
    assert "libreoffice-writer" in asked
    assert ("LibreOffice" in capsys.readouterr().err) != installed
