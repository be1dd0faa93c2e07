"""The tables that a student fills in by hand, and how each cell is judged against the student's own plan."""
