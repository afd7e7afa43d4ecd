"""Applications that came before their standard: their commands, their list, and going on as a case."""
