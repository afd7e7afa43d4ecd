"""The register of all reports, sealed and past: search, public status and subsidy claims."""
