import json
import random
import subprocess
import sys
from base64 import b64encode, encodebytes
from pathlib import Path

import pytest

from coursework.project import Project, project_from
from labs.attempt import attempt
from labs.catalogue import lab_kind
from railbase.errors import InputError
from railbase.files import MAX_FILE_BYTES, MEGABYTE, parse_document, read_document

PNG = b"\x89PNG\r\n\x1a\n"


def project(**parts):
    return project_from({"format": "project/1", **parts})


def saved_and_opened(project):
    return project_from(parse_document(json.dumps(project.as_json(), ensure_ascii=False).encode()))


def test_the_released_file_opens_and_saves_unchanged(released):
    assert project_from(released).as_json() == released


def test_the_file_of_release_0_2_keeps_its_equipment_and_labs():
    document = read_document(Path(__file__).parent / "fixtures" / "full-0.2.project.json")
    project = project_from(document)
    assert project.as_json() == document
    assert (project.block_system.system, project.cab.yellow_kmh, project.circuits.current) == ("tone", 50, "ac")
    assert [each.at for each in project.crossings.items] == [15500]
    assert [attempt(lab_kind(lab.kind), lab).marks.points for lab in project.labs] == [100] * 7


def test_the_released_file_has_no_field_that_is_merely_carried(released):
    def unknown(value):
        if isinstance(value, dict | tuple):
            return [name for item in (value.values() if isinstance(value, dict) else value) for name in unknown(item)]
        return [*value.model_extra, *unknown(dict(value))] if hasattr(value, "model_extra") else []

    assert unknown(project_from(released)) == []


def test_fields_of_a_later_release_survive_at_every_level(released):
    parts = [released, *(released[name] for name in ("assignment", "norms", "station", "blocks", "note", "scan"))]
    for part in (*parts, released["answers"]["routes"][0], released["blocks"]["odd"]["signals"][0]):
        part["later"] = {"kept": [1, None]}
    released["automatic"].append("a-later-step")
    released["blocks"]["method"] = "two-curves"
    assert saved_and_opened(project_from(released)).as_json() == released


def test_a_blank_cell_differs_from_none_and_typing_is_kept(released):
    rows = saved_and_opened(project_from(released)).answers["routes"]
    assert [row.id for row in rows] == ["r2", "r1"]
    assert rows[0].cells == {"name": " H на 3П", "w1": "–", "flank": "", "foul": None}


def test_any_parts_may_be_missing_or_null(released):
    chance = random.Random(1)
    for _ in range(40):
        kept = {name: part for name, part in released.items() if name == "format" or chance.random() < 0.5}
        assert project_from(kept).as_json() == kept
        assert project_from(dict.fromkeys(released) | kept).as_json() == kept


def test_an_empty_project_saves():
    assert Project().as_json() == {"format": "project/1"}


def test_half_entered_line_and_capacity_inputs_are_kept():
    parts = {"line": {"profile": [{"from": "10 км", "to": ""}]}, "capacity": {"tracks": 1, "sections": [{"odd": "?"}]}}
    assert saved_and_opened(project(**parts)).as_json() == {"format": "project/1", **parts}


def test_a_verdict_holds_for_its_own_revision_only(released):
    assert project_from(released).current_proof is None
    assert project_from(released | {"revision": 11}).current_proof.verdict == "unsafe"


def test_a_picture_has_the_type_of_its_bytes(released):
    pictures = project_from(released).pictures
    assert (pictures["scan"].media_type, pictures["throat"].media_type) == ("image/png", "image/jpeg")


def test_wrapped_base64_reads_the_same():
    content = PNG + bytes(200)
    assert project(pictures={"a": {"data": encodebytes(content).decode()}}).pictures["a"].content == content


def test_the_largest_pictures_leave_room_for_the_rest_of_the_file(released):
    released["pictures"] = {"scan": {"data": b64encode(PNG.ljust(3 * MEGABYTE)).decode()}}
    assert len(json.dumps(project_from(released).as_json())) < MAX_FILE_BYTES
    released["pictures"]["more"] = {"data": b64encode(PNG).decode()}
    with pytest.raises(InputError, match=r"pictures: .* limit of 3 MB"):
        project_from(released)


@pytest.mark.parametrize(
    ("parts", "message"),
    [
        ({"format": "project/2"}, "format: this release does not know version"),
        ({"format": "station/1"}, "format: expected project/1"),
        ({"assignment": {"headway": "soon"}}, "assignment.headway: expected a number"),
        ({"assignment": {"line_tracks": 3}}, "assignment.line_tracks: expected at most 2"),
        ({"norms": {"station": {"approach_electric_m": -1}}}, "norms.station.approach_electric_m: "),
        ({"station": {"traction": "steam"}}, "station.traction: expected one of"),
        ({"blocks": {"odd": {"signals": [{}]}}}, r"blocks.odd.signals\[0\].at: a required value is missing"),
        ({"pictures": {"a": {"data": "не base64"}}}, "pictures.a.data: the picture is damaged"),
        ({"pictures": {"a": {"data": b64encode(b"<svg/>").decode()}}}, "pictures.a.data: .* PNG or a JPEG"),
    ],
)
def test_an_unreadable_part_is_named(parts, message):
    with pytest.raises(InputError, match=message):
        project(**parts)


def test_reading_a_project_loads_no_engine():
    code = "import sys, coursework.project; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert {"django", "shapely", "networkx", "numpy", "designer.engine", "blocksignals.engine"}.isdisjoint(loaded)
