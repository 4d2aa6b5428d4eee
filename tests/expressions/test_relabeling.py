"""Relabels one after another do what all at once would."""

from hypothesis import given
from hypothesis import strategies as st

from cliquewidth.expressions.relabeling import name_groups


@given(st.lists(st.lists(st.integers(1, 9), max_size=3, unique=True), max_size=8))
def test_each_group_reaches_its_targets(targets):
    labels, relabels = name_groups(targets)
    held = [{label} for label in labels]
    for _, (source, *new) in relabels:
        held = [own - {source} | set(new) if source in own else own for own in held]
    assert held == [set(own) for own in targets]
    assert len(set(labels)) == len(targets)


def test_groups_that_stay_need_no_relabel():
    labels = list(range(50_000, 0, -1))
    assert name_groups([[label] for label in labels]) == (labels, [])
