"""How much of a result depends on corrections and on unusual values."""
