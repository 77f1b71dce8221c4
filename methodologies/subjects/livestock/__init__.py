"""Herds of swine."""
