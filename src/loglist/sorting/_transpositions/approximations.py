"""The two algorithms, step by step."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from loglist._loader import COMPILED
from loglist.sorting._move import Move
from loglist.sorting._permutation import SequenceFactory
from loglist.sorting._progress import Report, stage
from loglist.sorting._scenario import Scenario
from loglist.sorting._transpositions.first_moves import opening_move
from loglist.sorting._transpositions.sequences import eleven_for_eight, shortest_finish, three_for_two
from loglist.sorting._transpositions.three_cycles import TripleSorter

if COMPILED and not TYPE_CHECKING:
    from loglist.sorting._compiled import CycleGraph, Simplification, odd_cycle_bound
else:
    from loglist.sorting._cycles import odd_cycle_bound
    from loglist.sorting._transpositions.graph import CycleGraph
    from loglist.sorting._transpositions.simple import Simplification

# The sweep takes the first gaining move that it sees, so it leaves the last open edges to the search.
SPARED_EDGES = 12
# Each step of the search costs the cube of this.
SEARCHED_EDGES = 20


def sort_15(values: list[int], make_sequence: SequenceFactory, progress: Report) -> Scenario:
    """Hartman and Shamir's algorithm: at most 1.5 m moves, m being the lower bound."""
    bound = odd_cycle_bound(values)
    graph = CycleGraph(values, make_sequence, progress)
    # Splitting off an oriented 3-cycle, sorting it and mapping that back is just the sweep's move.
    graph.sweep(0)
    moves = graph.made
    if graph.open_count:
        values, rest = _remainder(graph, progress)
        del graph  # Its memory is free before the next list is built.
        moves += _by_simplifying(_hartman_shamir, values, make_sequence, rest)
    return Scenario(moves, bound, optimal=len(moves) == bound)


def sort_1375(values: list[int], make_sequence: SequenceFactory, progress: Report) -> Scenario:
    """Gaining moves, then a search or Elias and Hartman's algorithm: at most (11 m + 6) / 8 moves."""
    bound = odd_cycle_bound(values)
    graph = CycleGraph(values, make_sequence, progress)
    graph.sweep(SPARED_EDGES)
    if len(graph.made) == 1:
        # A lone gaining move may have spoilt an opening pair.
        graph = CycleGraph(values, make_sequence, progress)
    moves = graph.made
    if graph.open_count <= SEARCHED_EDGES:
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
    """The permutation that is left to sort, and the reports for sorting it."""
    edges = len(graph.edges)
    return list(graph.order), stage(progress, edges - graph.open_count, edges, edges)


def _by_simplifying(
    algorithm: Callable[[CycleGraph, Sequence[int]], None],
    values: list[int],
    make_sequence: SequenceFactory,
    progress: Report,
) -> list[Move]:
    """Run ``algorithm`` on the simple permutation, which it gets both as a graph and as links."""
    simple = Simplification(values)
    links = simple.links()
    total = len(links)
    graph = CycleGraph(simple.values(), make_sequence, stage(progress, 0, 2 * total // 3, total))
    algorithm(graph, links)
    moves = graph.made
    del graph
    return simple.map_back(moves, make_sequence, stage(progress, 2 * total // 3, total, total))


def _hartman_shamir(graph: CycleGraph, links: Sequence[int]) -> None:
    graph.pair_two_cycles()
    graph.sweep(0)
    TripleSorter(graph, three_for_two).run(graph.edges)


def _elias_hartman(graph: CycleGraph, links: Sequence[int]) -> None:
    opening = opening_move(links)
    if opening is not None:
        graph.cut(*[graph.at(edge + 1) for edge in opening])
    graph.pair_two_cycles()
    graph.sweep(0)
    last_few = TripleSorter(graph, eleven_for_eight).run(graph.edges)
    TripleSorter(graph, three_for_two).run(last_few)
