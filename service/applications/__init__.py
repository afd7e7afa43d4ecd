"""A maker's draft application, until it is filed as a case."""
