"""What is sealed from an issued report: its English translation, and certified copies."""
