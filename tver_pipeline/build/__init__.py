"""The engine, and what runs it: deciding what to build, building it in stages, and locking it."""
