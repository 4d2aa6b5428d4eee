"""A colouring has at least as many colours as a clique has vertices."""

from cliquewidth.graphs.cliques import quick_clique
from cliquewidth.programs.proper_colorings import ChromaticSpace
from cliquewidth.runtime.control import Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Model


def clique_size(model: Model[ChromaticSpace], best: Incumbent, control: Control) -> None:
    best.prove(len(quick_clique(model.graph, control)), "a clique")
