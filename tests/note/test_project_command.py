import json
import subprocess
import sys
from importlib import resources
from pathlib import Path
from xml.etree import ElementTree

import pytest

from coursework.project import project_from
from railbase.files import MAX_FILE_BYTES
from strilka.cli import run
from strilka.project_file import project_file
from tests.note.reading import page_texts

FILES = ["design.json", "note.docx", "note.pdf", "project.json", "station.dxf", "station.svg", "tables.xlsx"]
FOUR_TRACKS = resources.files("coursework") / "examples" / "four-tracks.station.json"


def project(*words):
    return run(["project", "--lang", "en", *map(str, words)])


def names(folder):
    return sorted(path.name for path in folder.iterdir())


def saved(folder, document):
    path = folder / "input.json"
    path.write_text(json.dumps(document), encoding="utf-8")
    return path


def design_in(folder):
    return json.loads((folder / "design.json").read_bytes())


def test_a_variant_and_its_project_file_give_the_same_files(tmp_path):
    first, second = tmp_path / "нова" / "тека", tmp_path / "second"
    assert project("--variant", 3, "-o", first) == 0
    # In another process, where sets have another order.
    words = ["project", "--lang", "en", first / "project.json", "--output", second]
    subprocess.run([sys.executable, "-m", "strilka", *words], capture_output=True, check=True)
    assert names(first) == FILES
    assert [name for name in FILES if (first / name).read_bytes() != (second / name).read_bytes()] == []
    assert design_in(first)["station"]["useful_length"] == 1250
    assert ElementTree.parse(first / "station.svg").getroot().get("width") == "420mm"
    assert "Variant 3" in page_texts((first / "note.pdf").read_bytes())[0]


def test_the_variants_parameters_win_over_a_stations_with_a_warning(tmp_path, capsys):
    assert project("--variant", 6, "--station", FOUR_TRACKS, "-o", tmp_path) == 0
    design = design_in(tmp_path)
    assert (design["station"]["useful_length"], design["station"]["spacing"]) == (1250, 4.8)
    assert ("A1", "warning") in {(finding["rule"], finding["severity"]) for finding in design["findings"]}
    assert "A1 warning" in capsys.readouterr().out


@pytest.mark.parametrize("words", [[FOUR_TRACKS], ["--variant", 6, "--station", FOUR_TRACKS]])
def test_the_project_file_of_ones_own_station_gives_the_same_note(tmp_path, words):
    assert project(*words, "-o", tmp_path) == 0
    first = {name: (tmp_path / name).read_bytes() for name in FILES}
    assert project(tmp_path / "project.json", "-o", tmp_path) == 0
    assert {name: (tmp_path / name).read_bytes() for name in names(tmp_path)} == first


def test_a_title_typed_into_the_project_file_is_printed_and_never_written_over(tmp_path, capsys):
    path = tmp_path / "project.json"
    project(FOUR_TRACKS, "-o", tmp_path)
    path.write_bytes(path.read_bytes().replace(b'"author": ""', '"author": "Автор Вигаданий"'.encode()))
    project(path, "-o", tmp_path)
    assert "Автор Вигаданий" in page_texts((tmp_path / "note.pdf").read_bytes())[0]
    assert (names(tmp_path), capsys.readouterr().err) == (FILES, "")

    edited = path.read_bytes()
    for _ in range(2):
        project(FOUR_TRACKS, "-o", tmp_path)
        assert (tmp_path / "project.json.bak").read_bytes() == edited
    assert capsys.readouterr().err.count("project.json.bak") == 1


def test_a_project_near_the_size_limit_is_written_so_that_it_can_be_read_again():
    document = {"format": "project/1", "later": ["x" * 97] * (MAX_FILE_BYTES // 101)}
    content = project_file(project_from(document))
    assert len(content) <= MAX_FILE_BYTES
    assert json.loads(content) == document


def test_a_station_file_alone_gives_a_note_and_no_drawing_of_a_line(tmp_path):
    assert project(FOUR_TRACKS, "--files", "all", "-o", tmp_path) == 0
    assert names(tmp_path) == sorted([*FILES, "table.dxf", "table.svg"])


def test_only_the_files_that_are_asked_for_are_written(tmp_path):
    (tmp_path / "project.json").write_text("mine")
    assert project("--variant", 1, "--files", "Graph.svg, line.dxf", "-o", tmp_path) == 0
    assert names(tmp_path) == ["graph.svg", "line.dxf", "project.json"]
    assert (tmp_path / "project.json").read_text() == "mine"


def test_two_cores_write_the_same_files_as_one(tmp_path):
    words = ["project", "--lang", "en", str(FOUR_TRACKS), "-o", str(tmp_path / "two")]
    script = (
        f"import strilka.cli, strilka.commands.project as p; p.ROUTES_FOR_TWO_CORES = 0; strilka.cli.main({words!r})"
    )
    subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    assert project(FOUR_TRACKS, "-o", tmp_path) == 0
    assert [name for name in FILES if (tmp_path / name).read_bytes() != (tmp_path / "two" / name).read_bytes()] == []


def test_the_pdf_alone_loads_no_other_formats_library(tmp_path):
    words = ["project", str(FOUR_TRACKS), "--files", "note.pdf", "-o", str(tmp_path)]
    script = f"import sys, strilka.cli; strilka.cli.run({words!r}); print(*sys.modules)"
    loaded = set(subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout.split())
    assert loaded & {b"reportlab", b"docx", b"openpyxl", b"ezdxf"} == {b"reportlab"}


def test_a_draft_with_errors_is_written_and_exits_1(tmp_path):
    assert project(saved(tmp_path, {"format": "project/1"}), "-o", tmp_path / "out") == 1
    assert names(tmp_path / "out") == FILES


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ([], "give --variant N"),
        (["--station", FOUR_TRACKS], "give --variant N"),
        (["--variant", "41"], "there is no variant 41"),
        (["--variant", "0"], "there is no variant 0"),
        (["--variant", "сім"], "--variant: a whole number is needed, not “сім”"),
        ([FOUR_TRACKS, "--variant", "1"], "cannot be combined"),
        (["--variant", "1", "--files", "note.pdf,note.doc"], "--files: “note.doc” is none of these files: note.pdf, "),
        (["--variant", "1", "--files", ""], "--files: “” is none"),
        ([FOUR_TRACKS, "--files", "note.pdf,line.dxf"], "--files: the project has nothing to draw in line.dxf"),
        (["missing.json"], "missing.json: there is no such file"),
        (["--variant", "1", "--station", "missing.json"], "missing.json: there is no such file"),
    ],
)
def test_bad_input_exits_2_and_writes_nothing(tmp_path, capsys, words, message):
    assert project(*words, "-o", tmp_path / "out") == 2
    assert message in capsys.readouterr().err
    assert names(tmp_path) == []


def test_a_fault_in_the_station_names_its_file_and_field(tmp_path, capsys):
    path = saved(tmp_path, json.loads(FOUR_TRACKS.read_bytes()) | {"traction": "steam"})
    assert project("--variant", 1, "--station", path, "-o", tmp_path / "out") == 2
    assert capsys.readouterr().err.startswith(f"{path}: traction")


def test_a_file_in_the_folders_place_is_refused(tmp_path, capsys):
    (tmp_path / "out").write_text("mine")
    assert project(FOUR_TRACKS, "-o", tmp_path / "out") == 2
    assert "a file is in its place" in capsys.readouterr().err
    assert (tmp_path / "out").read_text() == "mine"


def test_a_folder_in_a_files_place_leaves_the_others_unwritten(tmp_path, capsys):
    (tmp_path / "station.svg").mkdir()
    assert project(FOUR_TRACKS, "-o", tmp_path) == 2
    assert "station.svg: a folder of this name is in the way" in capsys.readouterr().err
    assert names(tmp_path) == ["station.svg"]


def test_a_full_disk_leaves_the_earlier_files_as_they_were(tmp_path, capsys, monkeypatch):
    (tmp_path / "note.pdf").write_text("earlier")
    write_bytes = Path.write_bytes

    def until_full(path, content):
        write_bytes(path, content[:100])
        if "design" in path.name:
            raise OSError(28, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", until_full)
    assert project(FOUR_TRACKS, "-o", tmp_path) == 2
    assert capsys.readouterr().err == f"{tmp_path}: cannot write here (No space left on device)\n"
    assert names(tmp_path) == ["note.pdf"]
    assert (tmp_path / "note.pdf").read_text() == "earlier"
