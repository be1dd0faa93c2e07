"""The sheet of a line: speed curves, profile, plan and block signals, as rows over one scale of chainage."""
