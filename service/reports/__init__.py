"""The test report: its content, its PDF and its seal."""
