"""Carbon in soil cores."""
