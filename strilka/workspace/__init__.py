"""The student's workspace: its page, and the routes that work a project out."""
