"""An invented laboratory with a few cases, every one made through the real commands."""
