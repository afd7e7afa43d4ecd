"""Test days: booking, moving and answering them, and calendar feeds."""
