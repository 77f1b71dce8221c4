"""The Dagster code location. It is thin, and calls the library.

Its imports of itself are relative, so that it also loads as `tver_assets`.
"""
