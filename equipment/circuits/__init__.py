"""The track circuit: its rails as a line, its three modes, and its standard types."""
