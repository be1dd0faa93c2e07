"""Tables as content, apart from any format."""
