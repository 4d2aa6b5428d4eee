"""The exports: every public name, and the module that it comes from."""

from .errors import CliquewidthError as CliquewidthError
from .errors import InputError as InputError
from .errors import InputWarning as InputWarning
from .errors import InvalidSolution as InvalidSolution
from .errors import LimitError as LimitError
from .expressions.expression import Expression as Expression
from .expressions.expression import vertex as vertex
from .expressions.fold import fold as fold
from .formats.reading import read as read
from .formats.reading import read_all as read_all
from .model.distances import from_distances as from_distances
from .model.distances import from_points as from_points
from .pictures.draw import draw as draw
from .problems.chromatic_number import ChromaticNumber as ChromaticNumber
from .problems.clique import Clique as Clique
from .problems.coloring import Coloring as Coloring
from .problems.connected_dominating_set import ConnectedDominatingSet as ConnectedDominatingSet
from .problems.connected_vertex_cover import ConnectedVertexCover as ConnectedVertexCover
from .problems.dominating_set import DominatingSet as DominatingSet
from .problems.edge_dominating_set import EdgeDominatingSet as EdgeDominatingSet
from .problems.h_coloring import HColoring as HColoring
from .problems.hamiltonian_cycle import HamiltonianCycle as HamiltonianCycle
from .problems.hamiltonian_path import HamiltonianPath as HamiltonianPath
from .problems.independent_dominating_set import (
    IndependentDominatingSet as IndependentDominatingSet,
)
from .problems.independent_set import IndependentSet as IndependentSet
from .problems.ising import Ising as Ising
from .problems.matching import Matching as Matching
from .problems.max_coverage import MaxCoverage as MaxCoverage
from .problems.max_cut import MaxCut as MaxCut
from .problems.perfect_matching import PerfectMatching as PerfectMatching
from .problems.qubo import QUBO as QUBO
from .problems.steiner_tree import SteinerTree as SteinerTree
from .problems.total_dominating_set import TotalDominatingSet as TotalDominatingSet
from .problems.vertex_cover import VertexCover as VertexCover
from .problems.vertex_problem import VertexProblem as VertexProblem
from .questions.counts import chromatic_polynomial as chromatic_polynomial
from .questions.counts import count as count
from .questions.counts import polynomial as polynomial
from .questions.counts import spectrum as spectrum
from .questions.distributions import log_partition as log_partition
from .questions.distributions import marginals as marginals
from .questions.distributions import sample as sample
from .questions.listing import solutions as solutions
from .questions.optima import Result as Result
from .questions.optima import solve as solve
from .questions.optima import verify as verify
from .widths.decompose import decompose as decompose
from .widths.decompose import width_bounds as width_bounds
