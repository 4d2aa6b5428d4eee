"""Maps, whose regions or points are the vertices."""
