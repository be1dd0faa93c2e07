"""The track circuits of a project's own station and line."""
