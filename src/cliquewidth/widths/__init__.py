"""From a graph to a narrow plan or expression: one module per method."""
