"""The traction calculation: how a train runs over a line, and how far it needs to stop."""
