"""A station's bare lines, as a thumbnail."""

from typing import TypedDict

from designer.station import Station

_LEAST_HEIGHT = 6  # or a station of two tracks would be stretched into steep slopes
_DENSE_FROM_TRACKS = 20


class Outline(TypedDict):
    path: str
    view_box: str
    dense: bool


def outline_of(station: Station | None) -> Outline | None:
    lines = [line for line in station.lines if len(line) > 1] if station else []
    if not (station and lines):
        return None
    xs, ys = zip(*(point for line in lines for point in line), strict=True)
    width, height = max(max(xs) - min(xs), 1), max(max(ys) - min(ys), _LEAST_HEIGHT)
    return {
        "path": "".join("M" + "L".join(f"{x:g} {y:g}" for x, y in line) for line in lines),
        "view_box": f"{min(xs):g} {(min(ys) + max(ys) - height) / 2:g} {width:g} {height:g}",
        "dense": len(station.tracks) > _DENSE_FROM_TRACKS,
    }
