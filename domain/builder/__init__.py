"""A definition in the terms of forms and sentences, for an author who writes no formulas."""
