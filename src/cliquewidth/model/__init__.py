"""A problem on one graph, as data: variables, domains, costs and constraints."""
