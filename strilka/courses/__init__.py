"""Courses, their instructors and students."""
