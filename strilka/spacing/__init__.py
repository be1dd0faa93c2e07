"""The routes behind placing block signals."""
