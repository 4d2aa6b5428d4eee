"""The operations of an expression, and which of them each kind may use."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Literal, NamedTuple, TypeAlias, get_args

Kind: TypeAlias = Literal["clique", "fuse", "glue", "multi"]
KINDS: tuple[Kind, ...] = get_args(Kind)
MAX_WIDTH = 10**6

# A letter of the .kx format and its labels, such as ("j", (1, 2)). Expressions run to millions of
# operations, so these are plain tuples, and equal ones are mostly the same object.
Operation: TypeAlias = tuple[str, tuple[int, ...]]
UNION: Operation = ("u", ())
GLUE: Operation = ("g", ())


class Postfix(NamedTuple):
    """An expression as it is written, not yet checked: operations in postfix order."""

    kind: Kind
    width: int
    operations: Sequence[Operation]
    titles: Sequence[Hashable]  # One for each `v`, in turn.


# Pickles of version 0.2 know it by this name.
Program = Postfix


def widest_label(operations: Iterable[Operation]) -> int:
    return max((label for _, labels in set(operations) for label in labels), default=1)


class Flaw(Exception):
    """A rule of expressions is broken. Whoever knows the place turns this into an `InputError`."""

    def __init__(self, message: str, position: int = -1) -> None:
        super().__init__(message)
        self.position = position


def check_operation(kind: Kind, width: int, operation: Operation) -> None:
    """Raise a `Flaw` unless some expression of this kind and width may hold the operation."""
    code, labels = operation
    union = "g" if kind == "glue" else "u"
    if code in "ug" and code != union:
        raise Flaw(f"a {kind}-expression combines graphs with `{union}`, not `{code}`")
    if code == "f" and kind != "fuse":
        raise Flaw(f"only a fuse-expression may use `f`, and this is a {kind}-expression")
    if kind == "multi" and code in "vr":
        if code == "r" and not labels:
            raise Flaw("`r` needs the label to replace")
    elif len(labels) != (wanted := {"v": 1, "u": 0, "g": 0, "j": 2, "r": 2, "f": 1}[code]):
        amount = ("no labels", "one label", "two labels")[wanted]
        raise Flaw(f"`{code}` takes {amount} in a {kind}-expression, not {len(labels)}")
    for label in labels:
        if not 1 <= label <= width:
            raise Flaw(f"label {label} is outside 1..{width}, the range that the `p` line declares")
    if code == "j" and labels[0] == labels[1]:
        raise Flaw(f"label {labels[0]} cannot be joined to itself")
