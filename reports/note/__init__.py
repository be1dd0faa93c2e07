"""The explanatory note as content, apart from any format."""
