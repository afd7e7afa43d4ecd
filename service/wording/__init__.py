"""How things are said, in either language, on pages, in the API, in the report and on the command line."""
