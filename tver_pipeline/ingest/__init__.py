"""From the bytes of input files to validated tables whose rows remember their file and row."""
