"""The tab of the line's level crossings, and their part in the trial run's playback."""
