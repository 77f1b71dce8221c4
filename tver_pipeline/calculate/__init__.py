"""From a period's rows and parameters to its figures, with their trace."""
