"""Models of the signalling equipment. They know no station and no line."""
