"""Finds a sheet's rows in a table as people lay it out: headings, titles and notes."""
