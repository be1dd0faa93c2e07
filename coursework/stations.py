"""The stations that come with Strilka: the examples, and the practice layouts."""

from importlib import resources

from designer.station import Station, station_from
from railbase.errors import InputError
from railbase.files import parse_document
from railbase.text import Wording

_ = Wording("coursework")

PRACTICE_LAYOUTS = range(1, 20)

_SUFFIX = ".station.json"
_FORMS = {1: "single", 2: "double"}


def example_names() -> tuple[str, ...]:
    """The examples' short names, such as ``four-tracks``, the smallest file first."""
    files = (file for file in (resources.files("coursework") / "examples").iterdir() if file.name.endswith(_SUFFIX))
    return tuple(file.name.removesuffix(_SUFFIX) for file in sorted(files, key=lambda file: len(file.read_bytes())))


def example_station(name: str) -> Station:
    if name not in (names := example_names()):
        raise InputError(_("there is no example “{name}”; the examples are {names}", name=name, names=names))
    return _read("examples", name)


def practice_layout(number: int, line_tracks: int) -> Station:
    """A practice layout in its form for a single (1) or a double (2) line: bare track, with no signals or joints."""
    if number not in PRACTICE_LAYOUTS:
        raise InputError(
            _(
                "there is no practice layout {number}; the layouts are 1 to {last}",
                number=number,
                last=PRACTICE_LAYOUTS[-1],
            )
        )
    return _read("layouts", f"{number:02}-{_FORMS[line_tracks]}")


def _read(folder: str, name: str) -> Station:
    return station_from(parse_document((resources.files("coursework") / folder / f"{name}{_SUFFIX}").read_bytes()))
