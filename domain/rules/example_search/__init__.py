"""Finds readings that put one check of a criterion on its limit, or just either side of it."""
