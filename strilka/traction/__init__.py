"""The routes of the speed curves and the traction calculation."""
