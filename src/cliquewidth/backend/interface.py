"""What NetworkX dispatches to. The backend has no graph type of its own, and converts nothing."""

from collections.abc import Callable
from functools import partial
from typing import Any

from cliquewidth.backend import edges, tours, vertices
from cliquewidth.backend.info import get_info

_FUNCTIONS = {
    name: getattr(module, name)
    for name in get_info()["functions"]
    for module in (vertices, edges, tours)
    if hasattr(module, name)
}


def convert_from_nx(graph: Any, *_: Any, **__: Any) -> Any:
    return graph


def convert_to_nx(result: Any, **_: Any) -> Any:
    return result


def __getattr__(name: str) -> Callable[..., Any]:
    if name not in _FUNCTIONS:
        raise AttributeError(f"The backend has no function {name!r}.")
    return partial(_call, _FUNCTIONS[name])


def _call(function: Callable[..., Any], /, G: Any, *arguments: Any, **keywords: Any) -> Any:
    """NetworkX caches the graph as its own conversion, and would warn at each later call that
    this may be stale."""
    cache = getattr(G, "__networkx_cache__", None) or {}
    cache.get("backends", {}).pop("cliquewidth", None)
    return function(G, *arguments, **keywords)
