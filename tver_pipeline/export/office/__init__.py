"""Writes Excel and Word files, in which text stays text and the same content gives the same bytes."""
