"""The verification package: what it holds, how it is put in place, and how it is checked."""
