"""Agriculture and forestry."""
