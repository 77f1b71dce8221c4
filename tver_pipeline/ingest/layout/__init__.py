"""A grid to named columns: which file feeds which table, its header, and the rows that are no records."""
