"""Which spins of a glass freeze as it cools? The picture shows the exact mean of each spin.

python examples/spin_glass.py [SIDE]
"""

import random
import sys

import networkx as nx
from matplotlib.figure import Figure

import cliquewidth as cw

side = int(sys.argv[1]) if sys.argv[1:] else 12
glass, draw = nx.grid_2d_graph(side, side), random.Random(1)
couplings = {edge: draw.choice([-1, 1]) for edge in glass.edges}
# Without a field, each state is as likely as its mirror image, and every mean is 0.
spins = cw.Ising(coupling=couplings, field=-0.1)

lowest, states = next(iter(cw.spectrum(spins, glass, levels=1).items()))
print(f"The lowest energy is {lowest}. The number of states that have it is {states}.")

figure = Figure(figsize=(9, 3), layout="constrained")
for axes, temperature in zip(figure.subplots(1, 3), (2, 0.8, 0.1), strict=True):
    free_energy = -temperature * cw.log_partition(spins, glass, beta=1 / temperature)
    print(f"At T = {temperature}, the free energy is {free_energy / len(glass):.4f} for each spin.")
    up = cw.marginals(spins, glass, beta=1 / temperature)
    means = [[2 * up[row, column] - 1 for column in range(side)] for row in range(side)]
    cells = axes.pcolormesh(means, cmap="RdBu_r", vmin=-1, vmax=1)
    axes.set(title=f"T = {temperature}", aspect="equal", xticks=[], yticks=[])
figure.colorbar(cells, ax=figure.axes, label="mean spin")
figure.savefig("spin_glass.svg")
