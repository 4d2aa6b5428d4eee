"""The rules that depend on what an expression has built so far, and the vertices that result."""

from collections.abc import Hashable, Sequence
from itertools import accumulate
from typing import Any, NamedTuple, Protocol, TypeVar

from cliquewidth.expressions.operations import Flaw, Operation, Postfix
from cliquewidth.runtime.control import watched
from cliquewidth.runtime.units import excerpt

State = TypeVar("State")

_PUSHES = {"v": 1, "u": -1, "g": -1, "j": 0, "r": 0, "f": 0}


class Vertices(NamedTuple):
    names: Sequence[Hashable]
    of_leaf: Sequence[int]  # The vertex that each `v` ends up as.


class Rules(Protocol[State]):
    """Follows one kind of expression. A state describes an operand, and is changed in place."""

    def leaf(self, leaf: int, labels: tuple[int, ...]) -> State: ...
    def unite(self, left: State, right: State) -> State: ...
    def apply(self, state: State, code: str, labels: tuple[int, ...]) -> None: ...


def validate(postfix: Postfix) -> Vertices:
    """Raise a `Flaw` at the first operation that breaks a rule.

    Each operation must have passed `check_operation`.
    """
    titles = postfix.titles
    # Each leaf points to an earlier one that it is fused or glued to, or else to itself.
    earlier = list(range(len(titles)))
    rules: dict[str, Rules[Any]] = {
        "multi": MultiRules(),
        "fuse": _Fuse(earlier),
        "glue": _Glue(earlier, titles),
    }
    _check_stack(postfix.operations)
    if postfix.kind in rules:
        _follow(postfix.operations, rules[postfix.kind])
    if postfix.kind in ("clique", "multi") and len(set(titles)) == len(titles):
        return Vertices(titles, range(len(titles)))

    number: dict[Hashable, int] = {}
    of_leaf: list[int] = []
    for leaf, title in enumerate(titles):
        if earlier[leaf] != leaf:
            of_leaf.append(of_leaf[earlier[leaf]])
        elif title in number:
            positions = [i for i, (code, _) in enumerate(postfix.operations) if code == "v"]
            raise Flaw(f"the title {excerpt(title)} names two vertices", positions[leaf])
        else:
            of_leaf.append(number.setdefault(title, len(number)))
    return Vertices(list(number), of_leaf)


def _check_stack(operations: Sequence[Operation]) -> None:
    depths = list(accumulate(_PUSHES[code] for code, _ in operations))
    if depths and min(depths) < 1:
        position = next(i for i, depth in enumerate(depths) if depth < 1)
        code = operations[position][0]
        lack = "two graphs" if code in "ug" else "a graph"
        held = depths[position] - _PUSHES[code]
        raise Flaw(f"`{code}` needs {lack}, and the stack holds {held}", position)
    if depths and depths[-1] > 1:
        raise Flaw(f"the expression ends with {depths[-1]} graphs instead of one", len(depths) - 1)


def _follow(operations: Sequence[Operation], rules: Rules[State]) -> None:
    stack: list[State] = []
    leaves = position = 0
    try:
        for position, (code, labels) in enumerate(watched(operations)):  # noqa: B007
            if code == "v":
                stack.append(rules.leaf(leaves, labels))
                leaves += 1
            elif code in "ug":
                right = stack.pop()
                stack[-1] = rules.unite(stack[-1], right)
            else:
                rules.apply(stack[-1], code, labels)
    except Flaw as flaw:
        raise Flaw(str(flaw), position) from None


# The labels of a leaf share one frozen set, which is copied when it first changes.
Company = dict[int, set[int] | frozenset[int]]


def _changing(state: Company, label: int) -> set[int]:
    if not isinstance(company := state.get(label, frozenset()), set):
        company = state[label] = set(company)
    return company


class MultiRules:
    """For each label in use, the labels that some vertex holds along with it."""

    def leaf(self, leaf: int, labels: tuple[int, ...]) -> Company:
        return dict.fromkeys(labels, frozenset(labels))

    def unite(self, left: Company, right: Company) -> Company:
        if len(left) < len(right):
            left, right = right, left
        for label, company in right.items():
            if label in left:
                _changing(left, label).update(company)
            else:
                left[label] = company
        return left

    def apply(self, state: Company, code: str, labels: tuple[int, ...]) -> None:
        source = labels[0]
        if code == "j":
            if labels[1] in state.get(source, ()):
                raise Flaw(f"labels {source} and {labels[1]} cannot be joined: a vertex holds both")
        elif source in state:
            others, targets = state.pop(source) - {source}, frozenset(labels[1:])
            for other in others:
                (company := _changing(state, other)).discard(source)
                company |= targets
            for target in targets:
                _changing(state, target).update(others, targets)


_Members = dict[int, list[int]]


def _gather(state: _Members, label: int, members: list[int]) -> None:
    held = state.get(label, [])
    if len(held) < len(members):
        held, members = members, held
    held += members
    state[label] = held


class _Fuse:
    """The vertices of each label, each known by its earliest leaf."""

    def __init__(self, earlier: list[int]) -> None:
        self.earlier = earlier

    def leaf(self, leaf: int, labels: tuple[int, ...]) -> _Members:
        return {labels[0]: [leaf]}

    def unite(self, left: _Members, right: _Members) -> _Members:
        if len(left) < len(right):
            left, right = right, left
        for label, members in right.items():
            _gather(left, label, members)
        return left

    def apply(self, state: _Members, code: str, labels: tuple[int, ...]) -> None:
        label = labels[0]
        if code == "r" and label in state:
            _gather(state, labels[1], state.pop(label))
        elif code == "f":
            if label not in state:
                raise Flaw(f"label {label} holds no vertex to fuse")
            first = min(state[label])
            for leaf in state[label]:
                self.earlier[leaf] = first
            state[label] = [first]


_Titled = tuple[_Members, dict[Hashable, int]]


class _Glue:
    """The vertices of each label, and the vertex of each title."""

    def __init__(self, earlier: list[int], titles: Sequence[Hashable]) -> None:
        self.labels, self.earlier, self.titles = _Fuse(earlier), earlier, titles

    def leaf(self, leaf: int, labels: tuple[int, ...]) -> _Titled:
        return self.labels.leaf(leaf, labels), {self.titles[leaf]: leaf}

    def unite(self, left: _Titled, right: _Titled) -> _Titled:
        if len(left[1]) < len(right[1]):
            left, right = right, left
        alone = {members[0]: label for label, members in right[0].items() if len(members) == 1}
        for title, leaf in right[1].items():
            if (twin := left[1].setdefault(title, leaf)) == leaf:
                continue
            if leaf not in alone or left[0].get(alone[leaf]) != [twin]:
                raise Flaw(
                    f"{excerpt(title)} cannot be glued: "
                    "it must be alone in the same label on both sides"
                )
            del right[0][alone[leaf]]
            left[0][alone[leaf]][0] = left[1][title] = min(leaf, twin)
            self.earlier[max(leaf, twin)] = min(leaf, twin)
        return self.labels.unite(left[0], right[0]), left[1]

    def apply(self, state: _Titled, code: str, labels: tuple[int, ...]) -> None:
        self.labels.apply(state[0], code, labels)
