"""The line: its file, speed curves and block signal spacing."""
