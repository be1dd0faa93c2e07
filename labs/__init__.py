"""The laboratory works: what the student predicts, how it is marked, and the report."""
