"""The energy of spins or bits, straight from its terms."""

import numpy as np

from cliquewidth.graphs.forms import Rows
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.scaled import Value
from cliquewidth.instances.instance import Instance
from cliquewidth.instances.terms import Terms


def energies(instance: Instance, terms: Terms, rows: Rows, low: int) -> list[Value]:
    """Of each row. A variable is 1 where it has colour 1, and else `low`."""
    small = (
        sum(map(abs, terms.quadratic)) * rows.shape[1] ** 2 + sum(map(abs, terms.linear)) < 2**62
    )
    kind = np.int64 if small else object
    variables = np.where(rows == 1, 1, low).astype(np.int8)
    totals = (variables @ np.array(terms.linear, kind)).tolist()
    quadratic = np.array(terms.quadratic, kind)
    for i, row in enumerate(variables):
        if not isinstance(instance, Graph):
            ones, others = (instance._edges_among(side.tolist()) for side in (row == 1, row != 1))
            products = ones + low * low * others + low * (instance._edges - ones - others)
            totals[i] += terms.quadratic[0] * products
        elif len(instance.edges):
            each = row[instance.edges[:, 0]] * row[instance.edges[:, 1]]
            totals[i] += int((each * quadratic).sum())
    return [terms.scale.value(total) for total in totals]
