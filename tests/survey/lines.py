"""Invented lines for the tests of entering."""

from blocksignals.course import course_line


def small_line(**changes):
    return {
        "format": "line/1",
        "stations": [{"name": "К", "axis": 10000}, {"name": "Л", "axis": 18000}],
        "profile": [
            {"from": 10000, "to": 12000, "gradient": 2.5},
            {"from": 12000, "to": 14000, "gradient": 0},
            {"from": 14000, "to": 18000, "gradient": -1},
        ],
        "curves": [{"from": 12100, "to": 12500, "radius": 1000}, {"from": 15000, "to": 15300, "radius": 650}],
        "speed_limits": [{"from": 13000, "to": 14000, "speed": 60}],
        "obstacles": [
            {"kind": "bridge", "from": 13200, "to": 13350, "name": "Ворскла"},
            {"kind": "crossing", "from": 16000},
        ],
        "even": {"exit": 10600, "entry": 17100, "minute_marks": list(range(10000, 18001, 1000))},
        "odd": {
            "exit": 17400,
            "entry": 10900,
            "minute_marks": list(range(18000, 9999, -1000)),
            "braking": [{"at": 17400, "distance": 900}, {"at": 12000, "distance": 1200}],
        },
    } | changes


def a_b():
    return course_line("А-Б").as_json()
