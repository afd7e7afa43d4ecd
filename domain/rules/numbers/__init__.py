"""Exact arithmetic, units, and rounding for display."""
