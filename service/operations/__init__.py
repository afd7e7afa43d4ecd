"""Running an installation: opening it, backing it up, rebuilding its read models and watching its health."""
