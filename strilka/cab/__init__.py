"""The routes of the cab: a drive over the project's line and into its station."""
