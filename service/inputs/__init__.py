"""The kinds of field that commands and queries take, with their reading and their error messages."""
