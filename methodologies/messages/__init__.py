"""Findings, the rules that declare them, and their translation into Thai."""
