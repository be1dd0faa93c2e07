"""How each kind of name is written on the plan."""

from designer.layout import LEFT, RIGHT
from designer.plan import Section, Signal, Track
from railbase.text import Language, Wording
from reports.fonts import Face, shortened
from reports.sheet.model import TEXT_SIZE, Label, box_of

_ = Wording("reports.station_sheet")

LONGEST_NAME = 22
LONGEST_CAPTION = 45


def lettered(
    text: str, layer: str, shown: str | None, face: Face = "sans", size: float = TEXT_SIZE, most: float = LONGEST_NAME
) -> Label:
    """A label still to be placed."""
    return Label((0, 0), shortened(text, most, size, face), size, "middle", face, layer=layer, object=shown)


def caption(text: str, shown: str | None = None) -> Label:
    return lettered(text, "captions", shown, "serif-italic", 2.8, LONGEST_CAPTION)


def signal_name(signal: Signal) -> Label:
    return lettered(signal.name, "signal-names", signal.id, "sans-bold")


def section_name(section: Section) -> Label:
    return lettered(section.name, "section-names", section.id, "serif-italic", 2.7)


def symbol_name(name: str, shown: str | None) -> Label:
    return lettered(name, "symbol-names", shown, most=LONGEST_CAPTION)


def track_name(track: Track) -> Label:
    return lettered(track.name, "track-names", track.id, "sans-bold", 3.2)


def useful_lengths(track: Track, language: Language) -> dict[int, Label]:
    """One for each direction where they differ; else one alone, under the key 0."""
    lengths = {way: track.useful_length[way] for way in track.ways if way in track.useful_length}
    if len(lengths) == len(track.ways) and len(set(lengths.values())) == 1:
        lengths = {0: min(lengths.values())}
    forms = {LEFT: "← {}", 0: "{}", RIGHT: "{} →"}
    return {
        way: lettered(forms[way].format(_("{length} m", length=length).render(language)), "track-names", track.id)
        for way, length in lengths.items()
    }


def width_of(label: Label) -> float:
    return box_of(label).width
