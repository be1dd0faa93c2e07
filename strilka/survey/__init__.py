"""The routes behind the tables in which a line is entered."""
