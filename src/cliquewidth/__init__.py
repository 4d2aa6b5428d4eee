"""Exact optima and counts for hard graph problems, on graphs with structure.

A problem is an object, a question is a function, and the graph is a NetworkX graph or an
`Expression`:

>>> import networkx as nx
>>> solve(DominatingSet(), nx.karate_club_graph()).value
4
>>> count(Coloring(3), nx.petersen_graph())
120
"""

from importlib import import_module

from cliquewidth import exports

__all__ = sorted(exports.homes())


def __getattr__(name: str) -> object:
    """A public name is imported on first use, so that the command starts quickly."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    globals()[name] = getattr(import_module(exports.homes()[name]), name)
    return globals()[name]


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
