"""TNTP road networks: `<KEY> value` lines, then a link a row, which starts with its two nodes.

`~` starts a comment. A link has many numbers, so it has a weight only if one is asked for.
"""

import re
from dataclasses import replace

from cliquewidth.errors import InputError
from cliquewidth.formats import numbered
from cliquewidth.formats.choices import position
from cliquewidth.formats.columns import Columns
from cliquewidth.formats.document import Document
from cliquewidth.formats.tables.layout import Layout
from cliquewidth.formats.tables.listed import Listed
from cliquewidth.formats.words import are_plain_numbers, is_natural
from cliquewidth.graphs.multigraph import Multigraph, is_symmetric

_KEY = re.compile(r'(?m)^[ \t"]*<([^<>\n]*)>[ \t,;"]*([0-9]*).*')
_TITLES = (
    *("init_node", "term_node", "capacity", "length", "free_flow_time"),
    *("b", "power", "speed", "toll", "link_type"),
)


def read(document: Document) -> Multigraph:
    keys = {" ".join(found[1].upper().split()): found for found in _KEY.finditer(document.text)}
    if "NUMBER OF NODES" not in keys or "NUMBER OF LINKS" not in keys:
        raise InputError(
            f"{document.name} lacks <NUMBER OF NODES> or <NUMBER OF LINKS>. Of the TNTP files, "
            "only the network holds a graph. Its name ends in _net.tntp."
        )
    nodes, links = keys["NUMBER OF NODES"], keys["NUMBER OF LINKS"]
    n = document.vertex_count(top := document.line_at(nodes.start()), nodes[2])
    end = max(found.end() for found in keys.values())
    text = re.sub(r'(?m)^[ \t"]*~.*|;[ \t]*$', "", document.text[end:])
    body = replace(document, text=text, first=document.line_at(end))
    weight = document.choices.weight
    column = None if weight is None else position(document.name, weight, _TITLES, len(_TITLES))
    columns = Columns(body)
    if columns.separator == "\t":
        columns.separator = None  # Tabs and blanks only line the numbers up.
    # Some files give the titles no `~`.
    first, words = next(columns.rows(), (0, ["0"]))
    listed = Listed.of_edges(columns, 0 if is_natural(words[0]) else first, Layout(0, 1, column))
    line, ends = document.line_at(links.start()), listed.edges.ends
    numbered.check_count(document, line, document.edge_count(line, links[2]), ends)
    if not are_plain_numbers(listed.names):
        bad = next(line for line, row in columns.rows() if not are_plain_numbers(row[:2]))
        raise document.unexpected(bad, "a link, which starts with the numbers of two nodes")
    if (numbers := listed.numbering(n)) is None:
        raise document.error(
            top, f"the header promises {n} nodes, but the links name {len(listed.names)} others"
        )
    return listed.graph(numbers, directed=not is_symmetric(ends))
