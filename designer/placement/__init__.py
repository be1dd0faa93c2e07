"""Adds the signals and joints that a station lacks, in the order of the course guide."""
