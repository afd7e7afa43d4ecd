"""The pages of a test day: the calendar, the field kit and runs."""
