"""The day's train graph and the crossing schemes, as sheets."""
