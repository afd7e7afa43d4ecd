"""Reads what people type, and what loggers write, into a sheet's cells."""
