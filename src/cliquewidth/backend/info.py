"""What NetworkX reads about the backend whenever it is imported. So this imports nothing heavy."""

from typing import Any

SECONDS = 10

# NetworkX promises the right answer for these, so they have no time limit.
_EXACT = {
    "chromatic_polynomial": "The same polynomial",
    "max_weight_clique": "A heaviest clique",
    "max_weight_matching": "A heaviest matching",
    "min_weight_matching": "A lightest of the largest matchings",
}
_APPROXIMATE = {
    "asadpour_atsp": "A shortest tour",
    "christofides": "A shortest tour",
    "connected_dominating_set": "A smallest connected dominating set",
    "large_clique_size": "The size of a largest clique",
    "max_clique": "A largest clique",
    "maximum_independent_set": "A largest independent set",
    "min_edge_dominating_set": "A smallest edge dominating set",
    "min_maximal_matching": "A smallest maximal matching",
    "min_weighted_dominating_set": "A lightest dominating set",
    "min_weighted_vertex_cover": "A lightest vertex cover",
    "one_exchange": "A heaviest cut",
    "steiner_tree": "A lightest tree",
    "traveling_salesman_problem": "A shortest walk through the nodes",
}


def get_info() -> dict[str, Any]:
    """NetworkX adds the texts to the docstrings of its functions."""
    limited = ", or the best found within\n``nx.config.backends.cliquewidth.time_limit`` seconds"
    texts = _EXACT | {name: text + limited for name, text in _APPROXIMATE.items()}
    return {
        "backend_name": "cliquewidth",
        "project": "cliquewidth",
        "package": "cliquewidth",
        "short_summary": "Exact answers to hard graph problems.",
        "functions": {name: {"additional_docs": f"{text}."} for name, text in texts.items()},
        "default_config": {"time_limit": SECONDS},
    }
