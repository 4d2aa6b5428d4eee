"""Tables of text, which do not say what they mean: edges, lists of neighbours or a matrix."""
