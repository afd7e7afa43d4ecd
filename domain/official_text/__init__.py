"""Reads a standard's official text, by rules alone, and drafts a definition from it."""
