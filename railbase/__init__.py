"""What every engine shares: findings, wording in two languages, and reading files."""
