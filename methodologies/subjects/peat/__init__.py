"""Events on peatland."""
