"""A whole group's progress, and the gradebook."""
