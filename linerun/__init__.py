"""Runs a packet of trains from a station over a line. ``docs/trial-run.md`` describes the model."""
