"""What a course sets: variants, stages and deadlines."""
