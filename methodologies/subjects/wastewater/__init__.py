"""The organic load of wastewater."""
