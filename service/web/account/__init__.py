"""Signing in, and the pages of accounts."""
