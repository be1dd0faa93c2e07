"""The drawings that stand in the text of the note."""
