"""Exact methods other than one run of tables."""
