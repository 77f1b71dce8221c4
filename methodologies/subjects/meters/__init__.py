"""Meters, their readings and their calibrations."""
