"""The ways of mending a station, which the rules choose from."""
