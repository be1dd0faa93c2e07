"""What is wrong with a project, and the mark that a rubric proposes for it."""
