"""How people write text, numbers, areas and dates. Any text gives a value or None, never an exception."""
