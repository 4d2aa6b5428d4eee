"""Does every graph have a smallest dominating set that is also independent?

It tries all graphs of up to seven vertices, from the atlas that NetworkX ships.
"""

import networkx as nx

import cliquewidth as cw

graphs = nx.graph_atlas_g()
counterexamples = [
    graph
    for graph in graphs
    if cw.solve(cw.DominatingSet(), graph).value
    < cw.solve(cw.IndependentDominatingSet(), graph).value
]
smallest = counterexamples[0]
print(f"{len(counterexamples)} of {len(graphs)} graphs are counterexamples.")
print(f"The smallest has {len(smallest)} vertices and the edges {sorted(smallest.edges)}.")
cw.draw(smallest, cw.solve(cw.DominatingSet(), smallest)).savefig("conjecture.svg")
