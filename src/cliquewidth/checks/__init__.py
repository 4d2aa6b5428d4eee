"""Checks of solutions against the graph itself. They use no tables."""
