"""Joins the interlocking, the railway and the monitor into a run."""
