"""Where do a few monitors see most of a power grid? Each sees its bus and the buses next to it.

python examples/grid_monitors.py [TABLE_OF_LINES [MONITORS]]
"""

import sys
from pathlib import Path

import cliquewidth as cw

table = sys.argv[1] if sys.argv[1:] else Path(__file__).with_name("lines.csv")
budget = int(sys.argv[2]) if sys.argv[2:] else 10

grid = cw.read(table)
placed = cw.solve(cw.MaxCoverage(size=budget), grid)
print(f"{budget} monitors see {placed.value} of {len(grid)} buses.")
print(f"It takes {cw.solve(cw.DominatingSet(), grid).value} to see all.")
cw.draw(grid, placed).savefig("grid_monitors.svg")
