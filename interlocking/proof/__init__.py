"""Proves a table safe, or finds the run that shows that it is not."""
