"""A standard as data: its model, its formulas, and the judging of readings against it."""
