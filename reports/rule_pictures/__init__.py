"""A small picture of each station rule broken, and one of it kept. Both show stations that the checker has judged."""

from functools import cache
from typing import NamedTuple

from railbase.text import Language
from reports.rule_pictures import of_drawing, of_joints, of_names, of_ordinates, of_signals
from reports.rule_pictures.painting import paint
from reports.rule_pictures.scene import Scene
from reports.sheet.model import Sheet

SCENES: tuple[Scene, ...] = (
    *of_drawing.SCENES,
    *of_signals.SCENES,
    *of_joints.SCENES,
    *of_names.SCENES,
    *of_ordinates.SCENES,
)
# These are about the file or the assignment's form, so the rule's usual picture would only mislead.
_UNSEEN = ("traction", "unconfirmed", "line-tracks", "empty", "repeated-id", "unknown-field", "stray-switch")


class Picture(NamedTuple):
    sheet: Sheet
    caption: str


def rule_pictures(rule: str, key: str, language: Language) -> tuple[Picture, Picture] | None:
    """The wrong way and the right way: for this breach of the rule, or else for its commonest one."""
    own = [index for index, scene in enumerate(SCENES) if scene.rule == rule]
    if not own or key in _UNSEEN:
        return None
    return _pictures(next((index for index in own if key in SCENES[index].keys), own[0]), language)


@cache
def _pictures(index: int, language: Language) -> tuple[Picture, Picture]:
    scene = SCENES[index]

    def picture(right: bool) -> Picture:
        caption = (scene.right if right else scene.wrong).render(language)
        return Picture(paint(scene, right, language, caption), caption)

    return picture(right=False), picture(right=True)
