"""Letters and their enclosures: the wording, what fills it, and the three formats."""
