"""A line's level crossings on its drawing and in the note."""
