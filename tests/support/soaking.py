import os

# `make soak` multiplies the random tests' lengths by this.
LONGER = int(os.environ.get("SOAK", "1"))
