"""Judges the capacity calculation. The unit is a step."""

from coursework.result import Result
from exercises.capacity_marking import KEY, Marked, mark, typed_answers
from grading.faults import Judged, changed, fault_of, keyed, whole_part
from grading.model import Fault, Place, in_words
from railbase.text import Wording

_ = Wording("grading")


def judge_capacity(result: Result, line_scope: float, automatic: bool) -> Judged:
    """Where it may be automatic and nothing is typed, it is as far on as the block signals that it rests on."""
    project, typed = result.project, typed_answers(result.project.answers)
    # With no inputs of the student's, a remark is about those that were assumed.
    own = (f for f in result.extra_findings if f.rule == "capacity" or f.key == "unusable-capacity")
    findings = keyed(f for f in own if project.capacity is not None and f.key != "unknown-field")
    judged = Judged(faults=[fault_of(key, finding, "capacity") for key, finding in findings.items()])
    if not result.capacity:
        judged.pieces.append(whole_part("capacity", 1, 0))
        return judged
    marks = mark(result.capacity.case, typed)
    begun = any(each.verdict != "blank" for each in marks)
    judged.pieces.append(whole_part("capacity", len(marks), 1 if begun else line_scope * automatic))
    mistake = None
    for each in marks if begun else ():
        if each.verdict == "right":
            continue
        fault = _fault(each, project.answers[KEY][0].id)
        if each.verdict == "follows":
            fault = changed(fault, follows=mistake)
        elif each.verdict == "wrong":
            mistake = fault.key
            judged.prints[fault.key] = f"{fault.key}|{''.join(typed[each.question.key].replace(',', '.').split())}"
        judged.faults.append(fault)
    return judged


def _fault(marked: Marked, row: str) -> Fault:
    step = marked.question
    why = {"blank": _("It is not worked out."), "follows": _("It is rightly worked from an earlier wrong figure.")}
    return Fault(
        key=f"capacity:{step.key}",
        kind=f"capacity:{step.key}",
        title=in_words(step.title),
        severity="error",
        place=Place(part="capacity", table=KEY, row=row, column=step.key),
        message=in_words(_("{step}. {why}", step=step.title, why=why.get(marked.verdict, marked.why))),
        piece="capacity",
        omission=marked.verdict == "blank",
    )
