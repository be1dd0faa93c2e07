"""The lab on the level crossing and its attendant's panel."""
