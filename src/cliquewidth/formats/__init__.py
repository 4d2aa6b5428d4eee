"""Files to and from graphs, expressions and solutions: one module per format."""
