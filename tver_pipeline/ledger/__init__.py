"""What can be issued, and what would be counted twice. This code is given its data, and reads no files."""
