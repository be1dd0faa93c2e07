"""How a course bears on a person's labs."""

from dataclasses import dataclass

from railbase.files import Document
from railbase.text import Language


@dataclass(frozen=True)
class Standing:
    held: bool = False

    def as_json(self, language: Language) -> Document | None:
        return None
