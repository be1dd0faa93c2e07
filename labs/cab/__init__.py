"""The lab on cab signalling: signals 3, 1 and Н, and a cab."""
