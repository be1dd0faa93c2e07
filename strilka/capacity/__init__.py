"""The routes of the line's capacity and its train graph."""
