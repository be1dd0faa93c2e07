"""Sheets, tables and the note, with one writer for each format."""
