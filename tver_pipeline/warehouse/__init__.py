"""What builds store: evidence, validated tables, each period's builds and locks, and the DuckDB catalog."""
