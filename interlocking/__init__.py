"""Routes, conflicts and aspects, derived from a signalled plan."""
