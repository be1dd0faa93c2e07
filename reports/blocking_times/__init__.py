"""The blocking-time diagram of a trial run."""
