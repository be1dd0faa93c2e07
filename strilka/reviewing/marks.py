"""The proposed mark laid out by part, with each fault under the one that it follows from."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from grading.model import Assessment, Fault, PartMark, Place, Proposal
from grading.terms import PART_NAMES
from railbase.text import Language, Text
from strilka.reviewing.work import Work


class Item(NamedTuple):
    text: str
    spot: str
    points: float = 0
    where: Text | str | None = None  # of a cell, which its message may not name
    consequences: tuple["Item", ...] = ()
    located: bool = False


class Section(NamedTuple):
    name: Text
    mark: PartMark
    charged: list[Item]
    free: list[Item]  # faults that cost nothing


def item_of(fault: Fault, work: Work, language: Language) -> Item:
    where = work.where(fault.place) if fault.place.table and fault.place.row else None
    if fault.place.part == "lab":  # its message names the cell
        where = None
    return Item(fault.message[language], work.spot(fault.place), where=where, located=True)


def sections(assessment: Assessment, proposal: Proposal, work: Work, language: Language) -> Iterator[Section]:
    faults = {fault.key: fault for fault in assessment.faults}
    charged = {deduction.fault for deduction in proposal.deductions}
    marked = {mark.part for mark in proposal.parts}
    # A cause in a part that this stage does not mark is charged through one of its consequences, which then leads.
    leaders = {faults[key].follows or key: key for key in charged if key in faults}
    following: dict[str, list[Fault]] = defaultdict(list)
    free: list[Fault] = []
    for fault in assessment.faults:
        if fault.key in charged or fault.place.part not in marked:
            continue
        cause = faults.get(leaders.get(fault.follows or "", fault.follows or ""))
        (following[cause.key] if cause and cause.place.part in marked else free).append(fault)

    def led(fault: Fault) -> Item:
        consequences = tuple(item_of(each, work, language) for each in following.pop(fault.key, ()))
        return item_of(fault, work, language)._replace(consequences=consequences)

    for mark in proposal.parts:
        items = []
        for deduction in (each for each in proposal.deductions if each.part == mark.part):
            cause = faults.get(deduction.fault or "")
            item = led(cause) if cause else Item("", work.spot(Place(part=mark.part)))
            items.append(item._replace(text=deduction.reason[language], points=deduction.points))
        yield Section(PART_NAMES[mark.part], mark, items, [led(each) for each in free if each.place.part == mark.part])
