"""Gives every switch, joint and signal its distance from the axis."""
