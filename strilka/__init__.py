"""The command line and the Django project. Importing this package does not import Django."""
