"""The outside world: commands, store, pages, API, reports and command line."""

from service import aliases

aliases.install()
