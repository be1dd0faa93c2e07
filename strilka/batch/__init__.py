"""The export of a whole group's notes."""
