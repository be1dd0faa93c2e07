"""What the student predicts. Each answer is read off the model, and each reason says what decides it."""

from collections.abc import Iterator

from equipment.relays import Contact, Feed, neutral_contact, polar_contact
from equipment.switching.circuit import Circuit, Motor
from equipment.switching.machine import DETECTION_GAP_MM, DETECTS, DRIVES, OTHER, AutoSwitchContact, Side
from labs.model import Case, Choice, Quiz, QuizRow, Words
from labs.switching.rig import Bench, Settings, resting
from labs.switching.situations import POSITIONS, SITUATIONS
from railbase.text import Text, Wording

_ = Wording("labs.switching")

CONTACTS = sorted((*DRIVES.values(), *DETECTS.values()))
MOTOR: dict[Motor, Text] = {
    "off": _("stands"),
    "to-plus": _("to plus"),
    "to-minus": _("to minus"),
    "slipping": _("on friction"),
}
LAMPS: dict[str, Words] = {"+": _("green"), "-": _("yellow"), "none": _("neither")}
FEEDS: dict[Feed, Text] = {"normal": _("Normal polarity"), "reverse": _("Reverse polarity"), None: _("No current")}

_RELAY: dict[str, Words] = {"up": _("energised"), "down": _("de-energised")}
_CONTACT: dict[str, Words] = {"closed": _("closed"), "open": _("open")}
_RELAYS = {"section": "СП", "locking": "З", "start": "ПС", "plus": "ПК", "minus": "МК"}


def terminals(contact: Contact) -> str:
    return f"{contact[0]}-{contact[1]}"


def _among(options: list[Contact], right: Contact, why: Text) -> Choice:
    return Choice({terminals(each): terminals(each) for each in options}, terminals(right), why)


def _neutral(right: Contact) -> Choice:
    why = _("A neutral armature picks up on either polarity (11-12), and falls without current (11-13).")
    return _among([neutral_contact(True), neutral_contact(False)], right, why)


def _polar(right: Contact) -> Choice:
    why = _(
        "A polarised armature goes to 111-112 on normal polarity (for plus) and to 111-113 on reverse (for minus). "
        "Without current it stays where it was."
    )
    return _among([polar_contact("normal"), polar_contact("reverse")], right, why)


def _why_start(circuit: Circuit) -> Text:
    controls = circuit.controls
    if controls.feed:
        return _("The start winding of ПС is fed for as long as the button is held.")
    if circuit.powered:
        return _("ПС holds on the motor's current until the throw ends.")
    if controls.button and not controls.unlocked:
        return _("The contact of З breaks the start circuit, and ВК does not bridge it.")
    if controls.button:
        return _("The contact of СП breaks the start circuit, and only ВК bridges it.")
    return _("With no button held and no motor current, nothing holds ПС.")


def _relays(circuit: Circuit) -> dict[str, Choice]:
    whys = {
        "СП": _("СП is energised only while the section shows clear."),
        "З": _("З is energised only while no route locks the switch."),
        "ПС": _why_start(circuit),
        "ПК": _detection("ПК", "+"),
        "МК": _detection("МК", "-"),
    }
    cells = {key: Choice(_RELAY, "up" if circuit.relays[name] else "down", whys[name]) for key, name in _RELAYS.items()}
    return cells | {"polarity": _polar(circuit.start.closed()[1])}


def _detection(relay: str, side: Side) -> Text:
    return _(
        "Relay {relay} is fed through contact {contact}, only while the switch is locked in {position}.",
        relay=relay,
        contact=DETECTS[side],
        position=POSITIONS[side],
    )


def _contact(circuit: Circuit, contact: AutoSwitchContact) -> Choice:
    side = next(side for side in OTHER if contact in (DRIVES[side], DETECTS[side]))
    if circuit.machine.trailed:
        why = _("Trailing opens all the contacts of the auto-switch.")
    elif contact == DRIVES[side]:
        why = _("This contact drives the motor to {position}, and opens only there.", position=POSITIONS[side])
    else:
        why = _("This contact is closed only while the switch is locked in {position}.", position=POSITIONS[side])
    return Choice(_CONTACT, "closed" if contact in circuit.machine.contacts else "open", why)


def _why_motor(circuit: Circuit) -> Text:
    if circuit.motor == "slipping":
        return _("With a gap of {mm} mm or more the machine cannot lock, so its clutch slips.", mm=DETECTION_GAP_MM)
    if side := circuit.powered:
        return _("ПС is up, and the motor is fed through contact {contact}.", contact=DRIVES[side])
    if circuit.machine.trailed:
        return _("Trailing opens all the contacts of the auto-switch.")
    if circuit.machine.isolated:
        return _("The lowered shutter has opened contact БК in the motor's circuit.")
    if circuit.machine.obstruction:
        return _("With a gap under {mm} mm the machine locks, and the auto-switch stops it.", mm=DETECTION_GAP_MM)
    return _("The motor runs only while ПС is up. {why}", why=_why_start(circuit))


def _machine(circuit: Circuit) -> dict[str, Choice]:
    lamp = _("ПК lights the green lamp and МК the yellow one; both need the switch to be locked in position.")
    return {
        **{contact: _contact(circuit, contact) for contact in CONTACTS},
        "motor": Choice({str(key): words for key, words in MOTOR.items()}, circuit.motor, _why_motor(circuit)),
        "lamp": Choice(LAMPS, circuit.detected or "none", lamp),
    }


def _faults(case: Case[Settings]) -> Iterator[QuizRow]:
    settings, start = case.settings, SITUATIONS[case.variant - 1].start
    circuit, to = resting(start, settings).circuit, OTHER[start]
    obstructed = _(
        "A throw to {position} onto an obstruction of {mm} mm, once its time has passed",
        position=POSITIONS[to],
        mm=settings.obstruction_mm,
    )
    trailed = circuit.changed(circuit.machine.run_through(), circuit.controls._replace(button=to))
    for key, title, faulty in (
        ("obstructed", obstructed, circuit.obstructed(settings.obstruction_mm).pressed(to).after(settings.throw_s)),
        ("trailed", _("Trailed, with the button for {position} held down", position=POSITIONS[to]), trailed),
    ):
        cells = _machine(faulty)
        yield QuizRow(key, title, {column: cells[column] for column in (DRIVES[to], "motor", "lamp")})


def _bench(variant: int) -> Iterator[QuizRow]:
    bench = Bench()
    feeds: tuple[Feed, ...] = ("reverse" if variant % 2 else "normal", None)
    for number, feed in enumerate(feeds, 1):
        bench = bench.fed(feed)
        neutral, polar = bench.combined.closed()
        cells = {
            "neutral": _neutral(bench.neutral.closed()[0]),
            "polarised": _polar(bench.polarised.closed()[0]),
            "combined-neutral": _neutral(neutral),
            "combined-polar": _polar(polar),
        }
        yield QuizRow(str(number), _numbered(number, FEEDS[feed]), cells)


def _numbered(number: int, title: Text) -> Text:
    return _("{number}. {title}", number=number, title=title)


def quizzes(case: Case[Settings]) -> Iterator[Quiz]:
    situation = SITUATIONS[case.variant - 1]
    moments = [
        (str(number), _numbered(number, title), rig.circuit)
        for number, (title, rig) in enumerate(situation.moments(case.settings), 1)
    ]
    relays: dict[str, Words] = {**_RELAYS, "polarity": _("Polarised contact of ПС")}
    rows = [QuizRow(key, title, _relays(circuit)) for key, title, circuit in moments]
    yield Quiz("relays", _("The relays"), _("Moment"), relays, rows)

    outcome: dict[str, Words] = {"motor": _("Motor"), "lamp": _("Lamp on the panel")}
    rows = [QuizRow(key, title, _machine(circuit)) for key, title, circuit in moments]
    contacts: dict[str, Words] = {contact: contact for contact in CONTACTS}
    yield Quiz("machine", _("The auto-switch and the motor"), _("Moment"), contacts | outcome, rows)

    drive: dict[str, Words] = {(contact := DRIVES[OTHER[situation.start]]): contact}
    yield Quiz("faults", _("Two faults, each from the initial state"), _("Fault"), drive | outcome, [*_faults(case)])

    kinds: dict[str, Words] = {
        "neutral": "НМШ",
        "polarised": "ПМШ",
        "combined-neutral": _("КМШ, neutral"),
        "combined-polar": _("КМШ, polarised"),
    }
    yield Quiz("bench", _("Closed contacts on the relay bench"), _("Windings, in turn"), kinds, [*_bench(case.variant)])
