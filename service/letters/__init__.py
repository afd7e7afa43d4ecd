"""A case's letters and messages: editing, sending and reading them."""
