"""What several methodologies share. Each subject keeps its tables, checks, rules and equations together."""
