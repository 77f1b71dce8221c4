"""How the assets are run: the workers of `tver build`, the web UI, and the Dagster instance that they share."""
