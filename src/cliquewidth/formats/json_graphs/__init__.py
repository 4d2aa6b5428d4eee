"""Graphs in JSON, which has no one way to write them. `shapes.py` tells the ways apart."""
