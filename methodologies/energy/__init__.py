"""Renewable energy and energy efficiency."""
