"""What every form shares: its fields, its grids, and showing it again after a refusal."""
