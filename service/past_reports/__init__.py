"""Reports that were issued before this service: their import, and changes to their records."""
