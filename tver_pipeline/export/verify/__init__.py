"""Checks a package by making it again from its own original files."""
