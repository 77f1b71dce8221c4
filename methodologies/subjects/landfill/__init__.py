"""Solid waste that is kept out of a landfill."""
