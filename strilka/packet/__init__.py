"""The routes that run a packet of trains over the line."""
