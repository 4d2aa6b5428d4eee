"""The normal form of a multi-expression (the lemma that opens the paper's last main section).

Every `v` has one label, every relabel drops a label (`r i`) or adds one (`r i i j`), and no join
has an empty side. After each union come its joins, at most one for each pair of labels, and then
its relabels, which are replaced by their joint effect. That leaves O(k^2 n) nodes.

The paper folds a second relabel of a label into the first, which goes wrong when a relabel between
them moves one of its targets. Here the joint effect is made anew, with one relabel per label. If
no order is found for that within k labels, the given relabels stay, less those that lead back to an
earlier state. Their number is then bounded by a function of k, but not by k^2.
"""

from dataclasses import dataclass, field
from itertools import count, product

from cliquewidth.expressions.flat import Flat
from cliquewidth.expressions.operations import UNION, Operation, Postfix
from cliquewidth.expressions.relabeling import name_groups

# For each label in use, the labels at the start of the stretch whose vertices it holds.
_Holdings = dict[int, frozenset[int]]


@dataclass
class _Stretch:
    """A leaf or a union, and what is done to it before the next union."""

    start: list[int]
    operands: tuple[int, ...] = ()
    vertex: int = -1
    joins: set[tuple[int, ...]] = field(default_factory=set)
    relabels: list[tuple[int, ...]] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.holds: _Holdings = {label: frozenset([label]) for label in self.start}
        self._states = {frozenset(self.holds.items()): 0}

    def join(self, i: int, j: int) -> None:
        self.joins.update(tuple(sorted(pair)) for pair in product(self.holds[i], self.holds[j]))

    def relabel(self, labels: tuple[int, ...]) -> None:
        moved = self.holds.pop(labels[0])
        for target in labels[1:]:
            self.holds[target] = moved | self.holds.get(target, moved)
        self.relabels.append(labels)
        needed = self._states.setdefault(frozenset(self.holds.items()), len(self.relabels))
        while len(self.relabels) > needed:
            self.relabels.pop()
            if len(self._states) > needed + 1:
                self._states.popitem()


def normal_form(flat: Flat, width: int) -> Postfix:
    """The flat form must have no open vertex."""
    stretches = _stretches(flat)
    backwards: list[Operation] = []
    titles = []
    # A stretch, and the new names of those of its last labels that are still needed.
    stack: list[tuple[_Stretch, dict[int, int]]] = [(last, {}) for last in stretches[-1:]]
    while stack:
        stretch, after = stack.pop()
        needed = {label: name for label, name in after.items() if label in stretch.holds}
        if stretch.operands:
            names, relabels = _relabels(stretch, needed, width)
            joins = [("j", (names[a], names[b])) for a, b in sorted(stretch.joins)]
            written = [UNION, *joins, *(one for r in relabels for one in _one_by_one(r))]
            stack += [(stretches[operand], names) for operand in stretch.operands]
        else:
            labels = sorted(needed.values())
            first = labels[0] if labels else 1
            written = [("v", (first,)), *_one_by_one((first, *labels))]
            titles.append(flat.names[stretch.vertex])
        backwards += reversed(written)
    return Postfix("multi", width, backwards[::-1], titles[::-1])


def _stretches(flat: Flat) -> list[_Stretch]:
    stretches: list[_Stretch] = []
    stack: list[int] = []
    subjects = iter(flat.subjects)
    for code, labels in flat.operations:
        if code == "j":
            stretches[stack[-1]].join(*labels)
        elif code == "r":
            stretches[stack[-1]].relabel(labels)
        elif code == "v":
            stack.append(len(stretches))
            stretches.append(_Stretch(sorted(set(labels)), vertex=next(subjects)))
        else:
            left, right = stack[-2:]
            stack[-2:] = [len(stretches)]
            start = sorted(stretches[left].holds.keys() | stretches[right].holds.keys())
            stretches.append(_Stretch(start, (left, right)))
    return stretches


def _relabels(
    stretch: _Stretch, needed: dict[int, int], width: int
) -> tuple[dict[int, int], list[tuple[int, ...]]]:
    """Names for the labels at the start of the stretch, and relabels from there to its end."""
    targets: dict[int, list[int]] = {label: [] for pair in sorted(stretch.joins) for label in pair}
    for label, name in needed.items():
        for origin in sorted(stretch.holds[label]):
            targets.setdefault(origin, []).append(name)
    names, relabels = name_groups(list(targets.values()))
    if max(names, default=0) <= width:
        return dict(zip(targets, names, strict=True)), [labels for _, labels in relabels]

    taken = set(needed.values())
    free = (name for name in count(1) if name not in taken)
    used = {*stretch.start, *(label for labels in stretch.relabels for label in labels)}
    rename = {label: needed.get(label) or next(free) for label in sorted(used)}
    given = [*stretch.relabels, *((label,) for label in stretch.holds if label not in needed)]
    return (
        {label: rename[label] for label in stretch.start},
        [tuple(rename[label] for label in labels) for labels in given],
    )


def _one_by_one(relabel: tuple[int, ...]) -> list[Operation]:
    source, *targets = relabel
    added: list[Operation] = [("r", (source, source, t)) for t in sorted({*targets} - {source})]
    return added if source in targets else [*added, ("r", (source,))]
