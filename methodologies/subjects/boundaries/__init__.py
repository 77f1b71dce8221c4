"""The polygons of a project's land."""
