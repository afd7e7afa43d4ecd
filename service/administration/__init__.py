"""Commands on the installation: accounts, signing in, settings and report numbers."""
