"""The Dagster code location: `assets.definitions`. It is thin, and calls the library."""
