"""Letters and their enclosures: their wording, the values that fill it, and the exchange format."""
