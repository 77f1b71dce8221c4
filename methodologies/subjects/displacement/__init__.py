"""Farming that the project pushed to other land."""
