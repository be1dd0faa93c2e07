"""The page where an instructor chooses the help allowed."""
