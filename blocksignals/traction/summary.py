"""The calculation's inputs and results in sentences, as the author of a note states them."""

from blocksignals.traction.calculation import Calculation
from blocksignals.traction.formulas import Shoes, Track
from blocksignals.traction.trains import Train
from railbase.text import Text, Wording

_ = Wording("blocksignals.traction")

_TRACKS: dict[Track, Text] = {"jointed": _("jointed track"), "welded": _("welded track")}
_SHOES: dict[Shoes, Text] = {"cast-iron": _("cast-iron shoes"), "composite": _("composite shoes")}


def summary(calculation: Calculation) -> tuple[Text, ...]:
    """The inputs alone, if the train does not get through."""
    train, line = calculation.train, calculation.line
    inputs = _(
        "The speed curves come from a traction calculation: locomotive {locomotive}, wagons of {mass} t at {load} t "
        "an axle, a train {length} m long, up to {speed} km/h, {track}, {shoes} with a braking ratio of {ratio}.",
        locomotive=_locomotive(train),
        mass=train.mass,
        load=train.axle_load,
        length=train.length,
        speed=train.top_speed,
        track=_TRACKS[train.track],
        shoes=_SHOES[train.shoes],
        ratio=train.ratio,
    )
    if not line:
        return (inputs,)
    times = _(
        "With the start and the stop, the running time is {even:.1f} min in the even direction and {odd:.1f} min in "
        "the odd; the train starts from rest on a climb of up to {gradient:.1f} ‰.",
        even=calculation.even.minutes,
        odd=calculation.odd.minutes,
        gradient=train.starting_gradient,
    )
    return inputs, times, _braking(calculation)


def _locomotive(train: Train) -> Text:
    name = train.locomotive.name if train.locomotives == 1 else f"{train.locomotives} × {train.locomotive.name}"
    if train.edited:
        return _("{name} (with the author's own figures)", name=name)
    return _("{name} (its tractive effort is approximate)", name=name)


def _braking(calculation: Calculation) -> Text:
    runs, passenger = (calculation.even, calculation.odd), calculation.passenger
    longest = max(stop.distance for run in runs for stop in run.stops)
    others = [stop.distance for run in runs for stop in run.passenger_stops]
    if passenger and others:
        text = _(
            "The longest distance of full service braking is {metres} m for this train, and {passenger} m for a "
            "passenger train of {mass} t running at up to {speed} km/h.",
            metres=longest,
            passenger=max(others),
            mass=passenger.mass,
            speed=passenger.top_speed,
        )
    else:
        text = _("The longest distance of full service braking is {metres} m.", metres=longest)
    if any(run.journey.ends.braking for run in runs):
        return _("{text} Where the line gives braking distances of its own, the signals keep to those.", text=text)
    return text
