"""Trees in sample plots, and the carbon that they hold."""
