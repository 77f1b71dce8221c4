"""Guesses about a file that cannot be read. A guess is only shown to the user, and never used to read the file."""
