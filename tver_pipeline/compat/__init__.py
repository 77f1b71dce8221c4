"""Reads what earlier releases stored, and migrates their warehouses."""
