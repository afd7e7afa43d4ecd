"""Reading the files that people hand us: dossiers and standards' definitions."""
