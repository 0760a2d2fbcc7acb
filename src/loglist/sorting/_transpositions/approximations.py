"""The 1.375- and 1.5-approximations, step by step."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from loglist._loader import COMPILED
from loglist.sorting._move import Move
from loglist.sorting._permutation import SequenceFactory
from loglist.sorting._progress import Report, stage
from loglist.sorting._scenario import Scenario
from loglist.sorting._transpositions.first_moves import first_of_two_gains
from loglist.sorting._transpositions.sequences import eleven_for_eight, shortest_finish, three_for_two
from loglist.sorting._transpositions.three_cycles import ThreeCycleSorter

if COMPILED and not TYPE_CHECKING:
    from loglist.sorting._compiled import CycleGraph, Simplification, odd_cycle_bound
else:
    from loglist.sorting._cycles import odd_cycle_bound
    from loglist.sorting._transpositions.graph import CycleGraph
    from loglist.sorting._transpositions.simple import Simplification

# The sweep takes the first gaining move that it sees. The search chooses better, so it gets the last edges.
EDGES_LEFT_BY_SWEEP = 12
# Each step of the search takes time cubic in the number of edges.
MOST_EDGES_FOR_SEARCH = 20


def sort_15(values: list[int], make_sequence: SequenceFactory, progress: Report) -> Scenario:
    """Hartman and Shamir's algorithm: at most 1.5 m moves, m being the lower bound."""
    bound = odd_cycle_bound(values)
    graph = CycleGraph(values, make_sequence, progress)
    # The algorithm could split off an oriented 3-cycle, sort it and map back. The sweep makes the same move.
    graph.sweep(0)
    moves = graph.made
    if graph.open_count:
        values, rest = _remainder(graph, progress)
        del graph  # Free its memory before the next list is built.
        moves += _by_simplifying(_hartman_shamir, values, make_sequence, rest)
    return Scenario(moves, bound, optimal=len(moves) == bound)


def sort_1375(values: list[int], make_sequence: SequenceFactory, progress: Report) -> Scenario:
    """Gaining moves, then a search or Elias and Hartman's algorithm: at most (11 m + 6) / 8 moves."""
    bound = odd_cycle_bound(values)
    graph = CycleGraph(values, make_sequence, progress)
    graph.sweep(EDGES_LEFT_BY_SWEEP)
    if len(graph.made) == 1:
        # The ratio needs two gaining moves at the start. A single one may have ruled that out, so start
        # again.
        graph = CycleGraph(values, make_sequence, progress)
    moves = graph.made
    if graph.open_count <= MOST_EDGES_FOR_SEARCH:
        shape, edges, _ = graph.shape(graph.open_edges())
        finish = shortest_finish(shape)
        if finish is not None:
            graph.play(edges, finish)
            # A shortest finish is a shortest scenario if no move came before it.
            return Scenario(moves, bound, optimal=len(moves) in (bound, len(finish)))
    values, rest = _remainder(graph, progress)
    del graph
    moves += _by_simplifying(_elias_hartman, values, make_sequence, rest)
    return Scenario(moves, bound, optimal=len(moves) == bound)


def _remainder(graph: CycleGraph, progress: Report) -> tuple[list[int], Report]:
    """The permutation that is left to sort, and the progress callback for that stage."""
    edges = len(graph.edges)
    return list(graph.order), stage(progress, edges - graph.open_count, edges, edges)


def _by_simplifying(
    algorithm: Callable[[CycleGraph, Sequence[int]], None],
    values: list[int],
    make_sequence: SequenceFactory,
    progress: Report,
) -> list[Move]:
    """Run ``algorithm`` on the simple permutation, given as a graph and as its edges' successors."""
    simple = Simplification(values)
    successors = simple.successors()
    total = len(successors)
    graph = CycleGraph(simple.values(), make_sequence, stage(progress, 0, 2 * total // 3, total))
    algorithm(graph, successors)
    moves = graph.made
    del graph
    return simple.map_back(moves, make_sequence, stage(progress, 2 * total // 3, total, total))


def _hartman_shamir(graph: CycleGraph, successors: Sequence[int]) -> None:
    graph.pair_two_cycles()
    graph.sweep(0)
    ThreeCycleSorter(graph, three_for_two).run(graph.edges)


def _elias_hartman(graph: CycleGraph, successors: Sequence[int]) -> None:
    first_move = first_of_two_gains(successors)
    if first_move is not None:
        graph.cut(*[graph.at(edge + 1) for edge in first_move])
    graph.pair_two_cycles()
    graph.sweep(0)
    last_few = ThreeCycleSorter(graph, eleven_for_eight).run(graph.edges)
    ThreeCycleSorter(graph, three_for_two).run(last_few)
