"""The station: its file, topology, placement, names, ordinates and rule checks."""
