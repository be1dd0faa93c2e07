"""The methods that choose where block signals stand. The checker in ``blocksignals.rules`` judges their work."""
