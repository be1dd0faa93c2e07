"""The level crossing: its category, its warning time and approach sections, and the working of its equipment."""
