"""The tree of steps into which every expression and every vertex order is brought."""
