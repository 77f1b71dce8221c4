"""Columns, constants and small equations that many subjects use."""
