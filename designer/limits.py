"""The limit on routes. Each crossover in a chain multiplies them, so they are counted before any is listed."""

from designer import paths
from designer.layout import WAYS, Way
from designer.site import Site
from railbase.errors import InputError
from railbase.text import Wording

_ = Wording("designer")

MAX_ROUTES = 5000


def too_many_routes() -> InputError:
    cause = _(
        "the station has more than {limit} routes, which is the limit; each crossover in a chain multiplies them",
        limit=MAX_ROUTES,
    )
    return InputError(cause, "lines")


def refuse_too_many_routes(site: Site) -> None:
    """By the train routes alone, which the layout fixes; shunting routes are counted as they are found."""
    if sum(_train_paths(site, way) for way in WAYS) > MAX_ROUTES:
        raise too_many_routes()


def _train_paths(site: Site, way: Way) -> int:
    onto_tracks = {link: int(way in tracks[::way][0].ways) for link, tracks in site.tracks_on.items()}
    onto_lines = {end.link: 1 for end in site.lines if end.inward != way}
    arriving = paths.count_paths(site.layout, way, onto_tracks)
    leaving = paths.count_paths(site.layout, way, onto_lines | onto_tracks)
    return sum(arriving[end.link] for end in site.lines if end.inward == way and end.link not in site.tracks_on) + sum(
        leaving[link] for link, tracks in site.tracks_on.items() if way in tracks[::way][-1].ways
    )
