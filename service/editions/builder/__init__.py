"""Edits a draft's definition one part at a time, from what a form holds."""
