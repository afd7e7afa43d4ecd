"""SQL read models folded from events, and their queries."""

from projections import aliases

aliases.install()
