"""The pages: choose or upload a station, and read the result."""
