"""Fossil fuel on invoices."""
