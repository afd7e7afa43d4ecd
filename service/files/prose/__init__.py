"""Reads the running text of a PDF, DOCX or ODT file, line by line."""
