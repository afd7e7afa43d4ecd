"""Reading and writing users' files: dossiers, sheets, workbooks and definitions."""
