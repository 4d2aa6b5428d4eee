"""Simulated annealing for districts. A move hands a vertex to the part of a neighbour, unless that
would split its own. A weight outside the range has a price, which rises until all are within.
"""

from collections.abc import Iterator
from functools import partial

from cliquewidth import _native
from cliquewidth.methods.heuristics.local_search import improving
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.shapes import districts_as_witness, districts_of
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control


@subsolver(districts_of, share=6, opens=True)
def district_annealing(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    districts = districts_of(instance)
    assert districts
    search = _native.district_annealing(districts.native(), control.next_seed())
    return improving(search, instance, best, control, partial(districts_as_witness, instance))
