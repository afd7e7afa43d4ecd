"""`make bench`. It asserts nothing about time. docs/performance.md gives the method."""
