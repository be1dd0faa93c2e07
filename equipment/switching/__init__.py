"""The switch machine and its four-wire circuit."""
