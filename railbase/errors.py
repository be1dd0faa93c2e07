"""Input that cannot be worked on at all, as opposed to a design with findings."""

from railbase.text import Language, Text, say


class InputError(Exception):
    """Unreadable input, or input past a stated limit. Whoever knows the file's name adds it when reporting."""

    def __init__(self, cause: Text, place: Text | str | None = None, file: str | None = None) -> None:
        super().__init__(cause, place, file)
        self.cause, self.place, self.file = cause, place, file

    def render(self, language: Language, file: str | None = None) -> str:
        return ": ".join(say(part, language) for part in (self.file or file, self.place, self.cause) if part)

    def __str__(self) -> str:
        return self.render("en")
