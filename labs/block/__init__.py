"""The lab of the numeric coded block."""
