"""Work handed in, frozen, and its marks."""
