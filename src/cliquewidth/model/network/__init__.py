"""Constraint networks: what a stated model becomes unless it has a known shape."""
