"""Reads .xlsx, .ods and .xls files into lines of cells, and writes a case's workbook."""
