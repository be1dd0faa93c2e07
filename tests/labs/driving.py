"""Drives a lab's page.

lab = LabPage.opened(page, start_project, "coded-block", variant=3)
lab.predict_rightly()
lab.run(points=100)
expect(lab.rig.locator("…")).to_…
"""

from playwright.sync_api import expect

from coursework.writing import Lab
from labs.attempt import attempt
from labs.catalogue import lab_kind
from labs.marking import right_answers


class LabPage:
    def __init__(self, page, kind, variant):
        self.page, self.kind, self.variant = page, kind, variant
        self.rig = page.locator(".lab-stand[data-showing=rig]")

    @classmethod
    def opened(cls, page, start_project, kind, variant=1, **start):
        """In a blank project, unless ``start`` says otherwise."""
        page.goto(f"{start_project(**start or {'start': 'blank'})}#labs/{kind}")
        with page.expect_response(f"**/labs/{kind}/"):
            page.select_option(".lab [name=variant]", str(variant))
        expect(page.locator(".lab")).to_have_attribute("aria-busy", "false")
        return cls(page, kind, variant)

    def cell(self, quiz, row, column):
        """A field before the run; afterwards a cell of the class ``right`` or ``wrong``."""
        return self.page.locator(f'[data-cell="{quiz}/{row}/{column}"]')

    def predict(self, quiz, row, column, text):
        """``text`` is a number as typed, or an option's key."""
        cell = self.cell(quiz, row, column)
        if cell.evaluate("field => field.tagName") == "SELECT":
            cell.select_option(value=text)
        else:
            cell.fill(text)

    def predict_rightly(self):
        """All at once: a cell at a time takes seconds."""
        quizzes = attempt(lab_kind(self.kind), Lab(id="lab", kind=self.kind, variant=self.variant)).quizzes
        typed = {
            f"{quiz}/{row.id}/{column}": text
            for quiz, rows in right_answers(quizzes).items()
            for row in rows
            for column, text in row.cells.items()
        }
        self.page.locator("[data-cell]").evaluate_all(
            """(fields, typed) => fields.forEach((field) => {
                field.value = typed[field.dataset.cell];
                field.dispatchEvent(new Event(field.tagName === "SELECT" ? "change" : "input"));
            })""",
            typed,
        )

    def set(self, name, text):
        """A number in the form of settings."""
        field = self.page.locator(f".lab-settings [name={name}]")
        field.fill(text)
        field.blur()

    def run(self, points=None):
        """Gives the mark, once the rig is there."""
        self.page.click(".lab [name=run]")
        expect(self.rig).to_be_visible()
        mark = self.page.locator(".lab-mark")
        if points is not None:
            expect(mark).to_have_attribute("data-points", str(points))
        return int(mark.get_attribute("data-points"))
