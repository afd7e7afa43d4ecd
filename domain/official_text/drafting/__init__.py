"""Turns what was read from an official text into a definition that can be used as it is."""
