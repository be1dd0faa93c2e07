"""The instructor's pages for one submission, and the rubric."""
