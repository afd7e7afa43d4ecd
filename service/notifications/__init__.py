"""Notices to makers, by webhook and e-mail: queued with their event, and sent at least once."""
