"""The track circuit's lab."""
