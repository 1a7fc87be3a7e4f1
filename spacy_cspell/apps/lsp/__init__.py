"""The language server: findings and quick fixes in any editor."""
