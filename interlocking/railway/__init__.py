"""The railway: track, switches, detection and vehicles. It knows no table."""
