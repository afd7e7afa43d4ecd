"""SQL read models folded from events, and their queries."""
