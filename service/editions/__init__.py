"""Editions of standards: drafts, proposals, publication and withdrawal."""
