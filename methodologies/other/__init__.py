"""Industrial gases."""
