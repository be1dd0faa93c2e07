"""The routes of the note's step: a text to start from, and the note's pages as pictures."""
