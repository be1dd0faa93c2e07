"""What a department's server needs: its database, health and backups."""
