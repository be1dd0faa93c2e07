"""The pages of courses, of their students, and of the administrator."""
