"""Fertilizer and lime."""
