"""Calculations that several methodologies share."""
