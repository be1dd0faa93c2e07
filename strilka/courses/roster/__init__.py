"""Lists of students as offices keep them: reading one, and telling who in it is known already."""
