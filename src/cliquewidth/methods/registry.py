"""Every method, in the order in which the pipeline takes them.

A method that is listed here is tested against exhaustive search, logged, and can be switched off.
"""

from cliquewidth.methods.bounds.cheapest_items import cheapest_items
from cliquewidth.methods.bounds.clique_partition import clique_partition, half_clique_partition
from cliquewidth.methods.bounds.clique_parts import clique_parts
from cliquewidth.methods.bounds.clique_size import clique_size
from cliquewidth.methods.bounds.cycle_packing import cycle_packing
from cliquewidth.methods.bounds.cycle_rank import cycle_rank
from cliquewidth.methods.bounds.dual_ascent import dual_ascent
from cliquewidth.methods.bounds.far_apart import far_apart
from cliquewidth.methods.bounds.fractional_coloring import fractional_coloring
from cliquewidth.methods.bounds.half_cover import half_cover
from cliquewidth.methods.bounds.known_part import known_part
from cliquewidth.methods.bounds.lagrangian import lagrangian
from cliquewidth.methods.bounds.mycielski import mycielski
from cliquewidth.methods.bounds.priced_sum import priced_sum
from cliquewidth.methods.exact.blossom import blossom, blossom_in_turns, quick_blossom
from cliquewidth.methods.exact.branch_and_cut import branch_and_cut
from cliquewidth.methods.exact.clique_search import (
    clique_search,
    independent_set_search,
    quick_clique_search,
)
from cliquewidth.methods.exact.counterexamples import counterexamples
from cliquewidth.methods.exact.cover_search import cover_search
from cliquewidth.methods.exact.cp_sat import cp_sat, cp_sat_cores
from cliquewidth.methods.exact.cut_search import cut_search
from cliquewidth.methods.exact.district_search import district_search
from cliquewidth.methods.exact.dsatur import dsatur, quick_dsatur
from cliquewidth.methods.exact.fewest_colors import close_in, fewest_colors
from cliquewidth.methods.exact.max_sat import max_sat
from cliquewidth.methods.exact.sat_coloring import sat_coloring
from cliquewidth.methods.exact.sat_cycles import quick_sat_cycles, sat_cycles
from cliquewidth.methods.heuristics.all_or_none import all_or_none
from cliquewidth.methods.heuristics.any_choice import any_choice
from cliquewidth.methods.heuristics.clause_weighting import clause_weighting
from cliquewidth.methods.heuristics.connected_swaps import connected_swaps
from cliquewidth.methods.heuristics.cut_annealing import cut_annealing
from cliquewidth.methods.heuristics.district_annealing import district_annealing
from cliquewidth.methods.heuristics.edge_weighting import edge_weighting
from cliquewidth.methods.heuristics.forest_annealing import forest_annealing
from cliquewidth.methods.heuristics.greedy_centers import greedy_centers
from cliquewidth.methods.heuristics.greedy_coloring import greedy_coloring
from cliquewidth.methods.heuristics.greedy_connected import greedy_connected
from cliquewidth.methods.heuristics.greedy_matching import greedy_matching
from cliquewidth.methods.heuristics.key_paths import key_paths
from cliquewidth.methods.heuristics.maximal_set import maximal_set
from cliquewidth.methods.heuristics.regions import regions
from cliquewidth.methods.heuristics.rotations import rotations
from cliquewidth.methods.heuristics.rule_weighting import rule_weighting
from cliquewidth.methods.heuristics.tabu_coloring import tabu_coloring
from cliquewidth.methods.heuristics.vertex_penalties import vertex_penalties
from cliquewidth.methods.heuristics.without_size import without_size
from cliquewidth.methods.method import Branching, Reduction, Subsolver
from cliquewidth.methods.reductions.blocks import blocks
from cliquewidth.methods.reductions.clauses_as_cover import clauses_as_cover
from cliquewidth.methods.reductions.closed_path import closed_path
from cliquewidth.methods.reductions.complement import dense_complement, sparser_complement
from cliquewidth.methods.reductions.connected_sets import connected_set_rules
from cliquewidth.methods.reductions.connectivity import connectivity
from cliquewidth.methods.reductions.costly_candidates import costly_candidates
from cliquewidth.methods.reductions.cut_sides import CUT_SIDES
from cliquewidth.methods.reductions.dominated_colors import dominated_colors
from cliquewidth.methods.reductions.dominating_sets import dominating_set_rules
from cliquewidth.methods.reductions.edge_listing import EDGE_LISTINGS, even_order
from cliquewidth.methods.reductions.edge_pairs import edge_pairs
from cliquewidth.methods.reductions.enough_rules import enough_rules
from cliquewidth.methods.reductions.feedback_rules import feedback_rules
from cliquewidth.methods.reductions.few_candidates import coverage_search, few_candidates
from cliquewidth.methods.reductions.first_vertex import first_vertex
from cliquewidth.methods.reductions.fixed_vertices import fixed_in_expression, fixed_vertices
from cliquewidth.methods.reductions.forced_edges import cycles_on_graph, forced_edges, one_direction
from cliquewidth.methods.reductions.heavy_edges import heavy_edges
from cliquewidth.methods.reductions.included_clique import included_clique
from cliquewidth.methods.reductions.independent_sets import independent_set_rules
from cliquewidth.methods.reductions.low_degrees import low_degrees
from cliquewidth.methods.reductions.optimal_colorings import (
    OPTIMAL_COLORINGS,
    named_colors,
    precolored,
)
from cliquewidth.methods.reductions.pairs import pairs_as_edges
from cliquewidth.methods.reductions.propagation import propagation
from cliquewidth.methods.reductions.radius import radius_for_many, radius_for_one
from cliquewidth.methods.reductions.split_arcs import both_ways, split_arcs
from cliquewidth.methods.reductions.tree_edges import tree_edges
from cliquewidth.methods.reductions.tree_rules import tree_exists, tree_rules
from cliquewidth.methods.tours.held_karp import held_karp
from cliquewidth.methods.tours.lin_kernighan import any_cycle, lin_kernighan
from cliquewidth.methods.tours.tour_cuts import tour_cuts

# They are tried once each, so one that leads to another shape comes before those of that shape.
REDUCTIONS: tuple[Reduction, ...] = (
    enough_rules,
    clauses_as_cover,
    # To shapes that tables take.
    propagation,
    radius_for_one,
    radius_for_many,
    both_ways,
    split_arcs,
    closed_path,
    one_direction,
    cycles_on_graph,
    forced_edges,
    even_order,
    *EDGE_LISTINGS,
    included_clique,
    dense_complement,
    precolored,
    named_colors,
    *OPTIMAL_COLORINGS,
    *CUT_SIDES,
    connectivity,
    tree_exists,
    # To smaller instances.
    fixed_vertices,
    independent_set_rules,
    dominating_set_rules,
    low_degrees,
    tree_rules,
    feedback_rules,
    few_candidates,
    # For wide parts. The first that gains is taken, and all start again on what is left.
    fixed_in_expression,
    pairs_as_edges,
    costly_candidates,
    sparser_complement,
    dominated_colors,
    connected_set_rules,
    heavy_edges,
    blocks,
    edge_pairs,
    tree_edges,
)

BRANCHINGS: tuple[Branching, ...] = (first_vertex,)

SUBSOLVERS: tuple[Subsolver, ...] = (
    # Shortcuts.
    clique_size,
    greedy_coloring,
    close_in,
    quick_dsatur,
    quick_clique_search,
    greedy_connected,
    half_cover,
    quick_blossom,
    # Instead of one run of tables.
    fewest_colors,
    # In turns: solutions, then bounds, then searches.
    without_size,
    coverage_search,
    any_choice,
    greedy_centers,
    greedy_matching,
    maximal_set,
    clause_weighting,
    all_or_none,
    district_annealing,
    rule_weighting,
    connected_swaps,
    forest_annealing,
    edge_weighting,
    cut_annealing,
    tabu_coloring,
    rotations,
    lin_kernighan,
    any_cycle,
    key_paths,
    cheapest_items,
    far_apart,
    clique_partition,
    half_clique_partition,
    clique_parts,
    cycle_packing,
    cycle_rank,
    mycielski,
    held_karp,
    dual_ascent,
    lagrangian,
    known_part,
    priced_sum,
    counterexamples,
    regions,
    vertex_penalties,
    clique_search,
    independent_set_search,
    cover_search,
    cut_search,
    dsatur,
    quick_sat_cycles,
    blossom_in_turns,
    # In child processes.
    district_search,
    cp_sat,
    cp_sat_cores,
    max_sat,
    sat_coloring,
    fractional_coloring,
    sat_cycles,
    blossom,
    tour_cuts,
    branch_and_cut,
)
