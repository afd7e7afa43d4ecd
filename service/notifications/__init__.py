"""Notices to applicants, by webhook and e-mail: queued with their event, and sent at least once."""
