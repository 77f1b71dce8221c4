"""Methane leaks from gas equipment."""
