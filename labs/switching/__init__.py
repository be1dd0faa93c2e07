"""The lab on the switch machine, its four-wire circuit, and the three kinds of relay."""
