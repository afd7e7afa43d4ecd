"""The characters, numerals, units and comparing words that standards are written in."""
