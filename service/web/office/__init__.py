"""The pages of the office: audit, instruments, notices, settings and letters' wording."""
