"""The four kinds of test of records that cannot be right: range, own series, completeness and balance.

Each is written once, and tables and methodologies get it by declaring what it needs. Its rules, with their thresholds,
are in `rules/`.
"""
