"""Gas fluxes from closed chambers."""
