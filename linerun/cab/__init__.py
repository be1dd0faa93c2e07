"""A train that the student drives over the line and into the station, under its cab signal."""
