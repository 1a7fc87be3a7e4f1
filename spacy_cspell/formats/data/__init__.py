"""Formats whose prose is in fields: JSON, tables and catalogues."""
