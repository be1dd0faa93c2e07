"""The course of invented students that ``strilka demo`` makes."""
