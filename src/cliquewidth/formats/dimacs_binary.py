"""Binary DIMACS: the length of a preamble, that preamble as text, and a triangle of bits.

Vertex i, from 0, has i // 8 + 1 bytes. Their bits, highest first, stand for the vertices 0..i.
"""

from dataclasses import replace

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.formats import dimacs, numbered
from cliquewidth.formats.choices import Choices
from cliquewidth.formats.document import Document
from cliquewidth.formats.words import is_natural
from cliquewidth.graphs.multigraph import Multigraph


def read(name: str, data: bytes, _: Choices) -> Multigraph:
    first = data[:20].partition(b"\n")[0]
    if not is_natural(length := first.strip().decode("latin-1")):
        raise InputError(f"{name}, line 1: expected the length of the preamble of binary DIMACS.")
    start = len(first) + 1 + int(length)
    document = Document(name, data[len(first) + 1 : start].decode("latin-1").replace("\0", ""), 2)
    header = numbered.read_header(document)
    sizes = np.arange(header.vertices) // 8 + 1
    if len(data) - start != (wanted := int(sizes.sum())):
        raise InputError(
            f"{name}: the edges of {header.vertices} vertices take {wanted} bytes, not "
            f"{max(0, len(data) - start)}. It may have been cut short, or copied as text."
        )
    triangle, starts = np.frombuffer(data, np.uint8)[start:], np.cumsum(sizes) - sizes
    document.make_room(header.vertices, int(np.bitwise_count(triangle).sum()))
    (busy,) = triangle.nonzero()
    (ones,) = np.unpackbits(triangle[busy]).nonzero()
    rows = np.searchsorted(starts, places := busy[ones // 8], side="right") - 1
    ends = np.stack([rows, (places - starts[rows]) * 8 + ones % 8], axis=1)
    if (ends[:, 1] > ends[:, 0]).any():
        raise InputError(f"{name} has bits beyond its triangle, so it is no binary DIMACS.")
    numbered.check_count(document, header.line, header.edges, ends)
    # The preamble may weigh the vertices, as a file of text does.
    rest = "\n".join(text for _, text in document.lines(header.line))
    preamble = replace(document, text=f"p edge {header.vertices} 0\n{rest}", first=header.line)
    vertices = dimacs.read(preamble)
    return Multigraph(vertices.names, ends, vertices.attributes, directed=False, place=name)
