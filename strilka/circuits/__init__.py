"""The tab of the project's track circuits."""
