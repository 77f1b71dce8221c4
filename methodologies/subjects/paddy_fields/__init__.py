"""Rice fields and their seasons."""
