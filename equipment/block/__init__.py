"""Block systems: numeric coded, centralised tone and semi-automatic. ``docs/equipment/block.md`` describes them."""
