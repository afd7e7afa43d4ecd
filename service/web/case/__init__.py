"""A case's pages."""
