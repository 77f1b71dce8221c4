"""The change in a project's carbon stocks."""
