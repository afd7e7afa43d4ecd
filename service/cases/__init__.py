"""A case's commands, a module for each stage, and its queries."""
