"""The interlocking itself. It obeys the table that it is given, and sees the railway only through its wires."""
