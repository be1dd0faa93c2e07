"""What every page and API route shares, and the first page."""
