"""Entering a line: its tables as people see them, what is wrong in them, and their import and export."""
