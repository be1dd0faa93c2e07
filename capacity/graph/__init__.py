"""A day's train graph that holds a computed capacity."""
