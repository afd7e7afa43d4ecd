"""A continuous run, tracked as it happens. In a stream of its own, no tap conflicts with a form."""

# Importing a module registers its events' topics, without which a stored run cannot be read.
from domain.run import closing, milestones, taps
from domain.run.aggregate import Run

__all__ = ["Run", "closing", "milestones", "taps"]
