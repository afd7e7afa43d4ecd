"""The files that people hand us and take from us: dossiers, sheets, workbooks and definitions."""
