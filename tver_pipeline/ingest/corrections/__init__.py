"""The `corrections` table: finding the rows that it names, and proposing new rows for it."""
