"""A colouring has at least as many colours as a clique has vertices."""

from cliquewidth.graphs.cliques import quick_clique
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.shapes import is_chromatic
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control


@subsolver(is_chromatic, place="shortcut")
def clique_size(instance: Instance, best: Incumbent, control: Control) -> None:
    best.prove(len(quick_clique(instance.graph, control)), "a clique")
