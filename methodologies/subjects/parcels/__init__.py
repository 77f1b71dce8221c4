"""A project's land: its strata, and how they change over the years."""
