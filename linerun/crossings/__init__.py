"""The level crossings of a line: laid out by its speeds and signals, and worked by the trains of a trial run."""
