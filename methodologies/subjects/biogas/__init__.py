"""Methane that is flared, or burnt for power or heat."""
