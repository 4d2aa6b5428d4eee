"""Many colourings at once, so that a check takes one pass over a graph or an expression."""

import numpy as np
from numpy.typing import NDArray

from cliquewidth.graphs.forms import Rows
from cliquewidth.model.rule import Pairs


def pair_matrix(pairs: Pairs, colors: int) -> NDArray[np.bool]:
    """It has a last row and column for -1, which stands for no colour."""
    matrix = np.zeros((colors + 1, colors + 1), bool)
    matrix[tuple(np.array(pairs, int).reshape(-1, 2).T)] = True
    return matrix


def bit_rows(matrix: NDArray[np.bool], rows: Rows) -> list[int]:
    """For each vertex: bit c * len(rows) + i is `matrix[its colour in row i, c]`."""
    bits = matrix[:-1, :-1][rows.T].transpose(0, 2, 1).reshape(rows.shape[1], -1)
    packed = np.packbits(bits, 1, "little")
    if packed.shape[1] == 1:
        return list(packed.tobytes())
    return [int.from_bytes(row.tobytes(), "little") for row in packed]
