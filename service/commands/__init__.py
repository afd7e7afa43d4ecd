"""What every command shares: its declaration, the one dispatcher, and request keys."""
