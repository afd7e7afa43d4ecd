"""The demo: an invented laboratory with a few cases, all made through the real commands."""
