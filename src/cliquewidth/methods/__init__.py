"""Reductions, heuristics, bounds and exact searches. `registry.py` lists them all."""
