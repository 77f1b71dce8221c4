"""Fires and prescribed burns."""
