"""The way from each kind of expression to each other."""

from cliquewidth.errors import LimitError
from cliquewidth.expressions.flat import Flat, flatten
from cliquewidth.expressions.normal_form import normal_form
from cliquewidth.expressions.operations import Kind, Postfix
from cliquewidth.expressions.to_clique import size_as_clique, to_clique
from cliquewidth.expressions.to_fuse import to_fuse
from cliquewidth.expressions.to_glue import reduced
from cliquewidth.expressions.to_multi import to_multi
from cliquewidth.expressions.validation import validate
from cliquewidth.runtime.units import show_bytes

# With the lists of the passes that make it.
_BYTES_PER_OPERATION = 300


def convert(postfix: Postfix, flat: Flat, kind: Kind, normal: bool, memory: int) -> Postfix:
    source, most = postfix.kind, memory // _BYTES_PER_OPERATION
    if not normal and kind != "glue" and source in (kind, "clique"):
        return postfix._replace(kind=kind)

    def check_size(size: int) -> None:
        if size > most:
            raise LimitError(
                f"As a {kind}-expression it would have more than {most:,} operations, which is "
                f"past the memory limit of {show_bytes(memory)}."
            )

    check_size(len(flat.operations) + (4 * len(flat.subjects) if kind == "multi" else 0))
    if kind in ("multi", "clique") and source in ("fuse", "glue"):
        postfix = to_multi(flat)
        if kind == "multi" and not normal:
            return postfix
        flat = _flat(postfix)
    if kind == "multi":
        check_size(_size_in_normal_form(flat))
        return normal_form(flat, postfix.width)
    if postfix.kind == "multi":
        check_size(size_as_clique(flat, most))
        flat = to_clique(flat)
    if kind == "glue" or (normal and kind == "clique"):
        return reduced(flat, kind)
    return to_fuse(_flat(reduced(flat, "glue")) if normal else flat, kind)


def _flat(postfix: Postfix) -> Flat:
    return flatten(postfix, validate(postfix)).flat


def _size_in_normal_form(flat: Flat) -> int:
    """A bound: a stretch that mentions m labels becomes at most about 2 m^2 operations."""
    size = 0
    mentioned: set[int] = set()
    for code, labels in [*flat.operations, ("u", ())]:
        if code in "vu":
            size += 2 + 2 * len(mentioned) ** 2
            mentioned.clear()
        if code == "v":
            size += len(labels)
        else:
            mentioned.update(labels)
    return size
