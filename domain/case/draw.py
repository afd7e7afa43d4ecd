"""The draw of the unit to be tested."""

from dataclasses import dataclass
from datetime import date
from hashlib import sha256

FEWEST_UNITS = 3


@dataclass(frozen=True)
class Unit:
    chassis: str
    motor: str


@dataclass(frozen=True)
class Draw:
    """Made from a seed, or by lot on site, where there is a witness and no seed."""

    units: list[Unit]
    # Counted from 1, in the order in which the units were listed before the seed was made.
    position: int
    drawn_on: date
    seed: str | None
    place: str
    witness: str

    @property
    def unit(self) -> Unit:
        return self.units[self.position - 1]


@dataclass(frozen=True)
class Occasion:
    """When, where and before whom a lot was drawn."""

    drawn_on: date
    place: str
    witness: str


def position_from(seed: str, units: int) -> int:
    """Picks a position from the seed's SHA-256, so that anyone can repeat it with a calculator."""
    return int(sha256(seed.encode()).hexdigest(), 16) % units + 1
