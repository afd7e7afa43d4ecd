"""The pages of reports: sealed, past and public."""
