"""From a clause's words to its limits: each figure, the words that compare it, its role, and its subject."""
