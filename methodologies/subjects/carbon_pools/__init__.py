"""The density of a carbon pool over time, between its surveys."""
