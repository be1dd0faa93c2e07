"""The course project as a whole: assignments, practice layouts and the project file."""
