"""What a person should hear about a run of the engine, though it is no fault of the station."""

from designer.generated import typed_fields
from designer.ids import entries
from designer.station import Entry, Station
from railbase.text import Text, Wording

_ = Wording("designer")

_SHOWN = 3


def regenerated(before: Station, after: Station) -> tuple[Text, ...]:
    """A value edited by hand but still listed in ``auto`` is worked out again, which must not happen unnoticed."""
    now = {(type(entry), entry.id): entry for entry in entries(after)}
    changes = [
        _("“{field}” of {object}: {old} → {new}", field=field, object=_called(new), old=str(was), new=str(became))
        for old in entries(before)
        if old.id and (new := now.get((type(old), old.id)))
        for field in dict.fromkeys(old.auto)
        if field in type(old).model_fields and field != "useful_length"
        if (was := getattr(old, field)) is not None and was != (became := getattr(new, field))
    ]
    if not changes:
        return _gone(before, after)
    text = _.plural(
        "{n} generated value was worked out again and changed ({changes}). To keep a value of your own, take its "
        "field's name out of that object's “auto” list.",
        "{n} generated values were worked out again and changed ({changes}). To keep a value of your own, take its "
        "field's name out of that object's “auto” list.",
        n=len(changes),
        changes=[*changes[:_SHOWN], *["…"] * (len(changes) > _SHOWN)],
    )
    return (text, *_gone(before, after))


def _gone(before: Station, after: Station) -> tuple[Text, ...]:
    left = {entry.id for entry in after.switches}
    names = [_called(entry) for entry in before.switches if entry.id and entry.id not in left and typed_fields(entry)]
    text = _("The lines no longer make these switches, so what was typed for them is dropped: {names}.", names=names)
    return (text,) if names else ()


def _called(entry: Entry) -> str | None:
    return getattr(entry, "name", None) or entry.id


def undesigned(station: Station) -> tuple[Text, ...]:
    if not station.lines or station.signals or station.joints:
        return ()
    text = _(
        "This is a bare drawing, so every signal, joint and name is reported as missing, and unnamed objects are "
        "called ?1, ?2… To have them placed, design the station instead of checking it."
    )
    return (text,)
