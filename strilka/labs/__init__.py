"""The routes of the labs."""
