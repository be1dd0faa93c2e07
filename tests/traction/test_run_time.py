"""``strilka run-time``, on invented files."""

import json
from math import sqrt

import pytest
from pytest import approx

from blocksignals.traction.railtoolkit.files import first_train
from blocksignals.traction.railtoolkit.reading import parse_yaml
from blocksignals.traction.railtoolkit.stock import G, stock_of
from strilka.cli import run

PATH = """%YAML 1.2
---
schema_version: "2022.05"
paths:
  - name: Перегін
    points_of_interest: [[100, signal, front], [300, joint, rear], [9000, beyond, front]]
    characteristic_sections:
      - [0.0, 72, 0]
      - [3000, 36, 0]
      - [3500, 72, 0]
      - [8e3, 72, 0]
"""
TRAIN = """trains:
  - {id: T, formation: [unit]}
vehicles:
  - id: unit
    vehicle_type: multiple unit
    length: 100
    mass: 80
    load_limit: 20
    rotation_mass: 1
    a_braking: -0.25
    tractive_effort: [[0, 50000], [100, 50000]]
"""
# Up to 20 m/s, down to 10, 600 m at that, up again, and down to rest.
SECONDS = 40 + 40 + 60 + 20 + 80 + (8000 - 400 - 600 - 600 - 300 - 800) / 20
BOMB = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]\n" for n in range(1, 12)
)


@pytest.fixture
def run_time(tmp_path, capsys):
    def call(path=PATH, train=TRAIN, flags=("--json",)):
        files = [tmp_path / "path.yaml", tmp_path / "train.yaml"]
        for file, content in zip(files, (path, train), strict=True):
            file.write_bytes(content if isinstance(content, bytes) else content.encode())
        status = run(["run-time", *map(str, files), "--lang", "en", *flags])
        out, err = capsys.readouterr()
        return status, err if status == 2 else json.loads(out) if flags else out

    return call


def sections(rows):
    return f"paths:\n- characteristic_sections: {rows}"


def test_the_time_and_the_points_of_interest(run_time):
    status, reply = run_time()
    assert (status, reply["seconds"], reply["findings"]) == (0, approx(SECONDS), [])
    assert [(point["seconds"], point["speed"]) for point in reply["points"]] == [(20, 36), (40, 72), (None, None)]
    assert "Running time: 505.0 s (8 min 25 s)" in run_time(flags=())[1]


@pytest.mark.parametrize(
    "path",
    [
        sections("[[8000, 72, 0], [5000, 36, 0], [4500, 72, 0], [0, 0, 0]]"),
        sections("[[-1000, 72, 0], [2000, 5, 9], [2000, 36, 0], [2500, 72, 0], [7000, 72, 0]]"),
        sections(
            "[{position: 0, speed: 72}, {position: 3000, speed: 36}, {position: 3500, speed: 72}, {position: 8000}]"
        ),
        sections("{0.0: {speed: 72}, 3_000.0: {speed: 36}, 3_500.0: {speed: 72}, 8_000.0: }"),
        sections('[[0, 072, "0,0"], ["3 000", 36, 0], [3500, 72, 0], [8000, 72, 0]]'),
        "x: &x {speed: 72}\n" + sections("[{<<: *x, position: 0}, [3000, 36, 0], [3500, 72, 0], [8000, 72, 0]]"),
        PATH.replace("\n", "\r\n").encode("utf-16"),
        PATH.encode("cp1251"),
        "```yaml\n" + PATH.replace(": ", ":\u00a0") + "```\n",
    ],
)
def test_other_ways_to_write_the_same_path(run_time, path):
    assert run_time(path)[1]["seconds"] == approx(SECONDS)


@pytest.mark.parametrize(
    "train",
    [
        TRAIN.replace("[unit]", "[unit, unit]").replace("length: 100", "length: 50"),
        """trains: [{id: T, formation: [u], loading_factor: [0.5]}]
vehicles:
  - {id: u, vehicle_type: multiple_unit, length: 100, mass: 80, load_limit: 40, resistance: {rotation_mass: 1},
     traction: {tractive_effort: [{speed: 0, force: 50}]}, brakes: {deceleration: -0.25}}""",
        "trains:\n- simplified_characteristics: {speed_limit: 99, length: 100, acceleration: 0.5, deceleration: -0.25}",
    ],
)
def test_other_ways_to_write_the_same_train(run_time, train):
    assert run_time(train=train)[1]["seconds"] == approx(SECONDS)


@pytest.mark.parametrize(
    ("kind", "wagon", "braking"),
    [("freight", 1.5 + 4 * 0.85**2, 0.225), ("passenger", 1.5 + 0.7 * 0.85 + 4, 0.375)],
)
def test_the_forces_of_a_formation(kind, wagon, braking):
    train, vehicles, _count = first_train(
        parse_yaml(
            f"""trains: [{{formation: [w, l, w]}}]
vehicles:
  - {{id: l, vehicle_type: traction unit, length: 20, mass: 90, mass_traction: 60, speed_limit: 140,
      base_resistance: 3, rolling_resistance: 1, air_resistance: 5, tractive_effort: [[0, 3e5], [170, 1e5]]}}
  - {{id: w, vehicle_type: {kind}, length: 15, mass: 20, load_limit: 50, speed_limit: 100,
      base_resistance: 1.5, rolling_resistance: 0.7, air_resistance: 4}}""".encode()
        )
    )
    stock = stock_of(train, vehicles)
    inertia = 230_000 * (90 * 1.09 + 40 * 1.06) / 130
    resistance = G * (3 * 60 + 1 * 30 + 5 * 90 + 140 * wagon)
    assert (stock.length, stock.top_speed, stock.dynamics.brake(50, -9)) == (50, 100, braking)
    assert stock.dynamics.pull(85) == approx((2e5 - resistance) / inertia)
    assert stock.dynamics.gravity == approx(G * 230 / inertia)


def test_a_unit_with_no_tractive_effort_pulls_by_adhesion_and_says_so(run_time):
    status, reply = run_time(train=TRAIN.replace("tractive_effort", "unknown"))
    assert (status, [finding["key"] for finding in reply["findings"]]) == (0, ["no-effort"])
    assert reply["points"][0]["seconds"] == approx(sqrt(200 / (0.2 * G * 0.8)), abs=0.01)


def test_a_stall_is_an_error_finding_with_its_place(run_time):
    status, reply = run_time(sections("[[0, 72, 0], [2000, 72, 70], [9000, 72, 0]]"))
    (finding,) = reply["findings"]
    assert (status, reply["seconds"], finding["key"]) == (1, None, "stall")
    assert finding["at"] == round(2000 + 200 / (0.07 * G - 0.5))
    assert "at most 51.0 ‰" in finding["message"]


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"path": ""}, "path.yaml: the file is empty"),
        ({"path": b"%PDF-1.4"}, "path.yaml: this is a PDF file"),
        ({"path": "just words"}, "path.yaml: this is no railtoolkit file"),
        ({"path": TRAIN, "train": PATH}, "path.yaml: paths: this is the other kind of file"),
        ({"path": PATH + "---\na: 1"}, "several YAML documents"),
        ({"path": "paths:\n\t- a"}, "line 2, column 1: YAML is indented with spaces"),
        ({"path": "paths: [[1, 2"}, "the YAML breaks off"),
        ({"path": BOMB}, "more than 500000 values"),
        ({"path": f"a: &a {'x' * 10**6}\npaths: [[{'*a, ' * 9000}]]"}, "more than 500000 values"),
        ({"path": "paths: &a [*a]"}, "the alias “a” names nothing"),
        ({"path": "[" * 40 + "]" * 40}, "nested more than 32 deep"),
        ({"path": b" " * (5 * 2**20 + 1)}, "larger than the limit of 5 MB"),
        ({"path": PATH.replace("3500, 72, 0", "3500, 72, 0,5")}, "characteristic_sections[2]: expected the 3 values"),
        ({"path": PATH.replace("3500", "2500")}, "item [2], at 2500 m, turns back"),
        ({"path": PATH.replace("3000, 36", "3000, 0")}, "item [1] has a speed limit below 1"),
        ({"path": PATH.replace("8e3", ".inf")}, "characteristic_sections[3].position: expected a number"),
        ({"path": PATH.replace("8e3", "8e6")}, "the limit is 2000 km"),
        ({"train": TRAIN.replace("[unit]", "[unit, van]")}, "train.yaml: trains[0].formation[1]: no vehicle has"),
        ({"train": TRAIN.replace("multiple unit", "freight")}, "no traction unit"),
        ({"train": TRAIN.replace("mass: 80", "mass: !!python/name:math.pi ''")}, "vehicles[0].mass: expected a number"),
        ({"train": TRAIN + "    mass: 90"}, "mass: the field is given twice"),
        ({"train": TRAIN.replace("-0.25", "0")}, "would never stop"),
    ],
)
def test_unreadable_input_names_the_file_the_place_and_the_cause(run_time, files, message):
    status, said = run_time(**files)
    assert (status, said.count("\n")) == (2, 1)
    assert message in said
