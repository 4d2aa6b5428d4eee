"""A glue-k-expression as a fuse-k-expression: unite, and fuse each vertex once it is complete."""

from cliquewidth.expressions.flat import Flat
from cliquewidth.expressions.operations import Kind, Postfix, widest_label

_CODES = {"t": "v", "x": "f"}


def to_fuse(flat: Flat, kind: Kind = "fuse") -> Postfix:
    """No vertex may hold two labels. The kind may be "clique" if no vertex is open."""
    written = {(code, labels): (_CODES.get(code, code), labels) for code, labels in flat.operations}
    codes = (code for code, _ in flat.operations if code in "vtx")
    titles = [flat.names[v] for code, v in zip(codes, flat.subjects, strict=True) if code != "x"]
    operations = [written[operation] for operation in flat.operations]
    return Postfix(kind, widest_label(written), operations, titles)
