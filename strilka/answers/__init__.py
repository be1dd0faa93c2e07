"""The API of the tables that are filled in by hand."""
