"""Standards, judging and the case. Pure: no web, SQL, clock, randomness or network."""

from domain import aliases

aliases.install()
