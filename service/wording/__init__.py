"""Wording in Chinese and English, for pages, the API, reports and the command line."""
