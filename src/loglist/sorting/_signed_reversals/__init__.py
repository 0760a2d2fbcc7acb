"""Exact sorting by signed reversals. docs/signed-reversals.md explains the stages."""

from __future__ import annotations

from itertools import islice
from typing import TYPE_CHECKING

from loglist._loader import COMPILED
from loglist.sorting._permutation import SequenceFactory
from loglist.sorting._progress import Report
from loglist.sorting._scenario import Scenario
from loglist.sorting._signed_reversals.repair import Leftovers, missing_arcs

if COMPILED and not TYPE_CHECKING:
    from loglist.sorting._compiled import (
        Neighbours,
        OrientedSorter,
        SignedPermutation,
        distance_and_hurdle_moves,
    )
else:
    from loglist.sorting._permutation import SignedPermutation
    from loglist.sorting._signed_reversals.hurdles import distance_and_hurdle_moves
    from loglist.sorting._signed_reversals.neighbours import Neighbours
    from loglist.sorting._signed_reversals.oriented import OrientedSorter


def distance(values: list[int]) -> int:
    """Hannenhalli and Pevzner's n + 1 - cycles + hurdles + fortress. O(n)."""
    return distance_and_hurdle_moves(values)[0]


def sort(values: list[int], make_sequence: SequenceFactory, progress: Report) -> Scenario:
    """A shortest scenario, in O(n) calls on sequences."""
    length, hurdle_moves = distance_and_hurdle_moves(values)
    permutation = SignedPermutation(values, make_sequence)
    plan: list[int] = []
    sorter = OrientedSorter(permutation, plan, length, progress)
    for one, other in hurdle_moves:
        sorter.reverse_between(one, other)
    if hurdle_moves:
        values = list(islice(permutation.order, 0, None, 2))
    neighbours = Neighbours(values)
    sorter.sweep(neighbours.open_arcs())
    if len(permutation.made) < length:
        _finish(sorter, plan, neighbours, make_sequence)
    return Scenario(permutation.made, lower_bound=length, optimal=True)


def _finish(
    sorter: OrientedSorter, plan: list[int], neighbours: Neighbours, make_sequence: SequenceFactory
) -> None:
    """Plan the moves that the sweeps left, repair the plan, and replay it from the first repair on."""
    made = len(plan)
    partners = list(map(neighbours.close, plan))
    arcs = neighbours.open_arcs()
    sorter.plan_rest(neighbours.condensed(arcs), arcs, make_sequence)
    partners += map(neighbours.close, plan[made:])
    missing = {}
    if arcs := neighbours.open_arcs():
        leftovers = Leftovers(neighbours.condensed(arcs), arcs)
        missing = missing_arcs(plan, partners, leftovers, make_sequence, sorter.tick)
    kept = min([made, *missing])
    sorter.undo(made - kept)
    rest, plan[kept:] = plan[kept:], []
    for place, arc in enumerate(rest, kept):
        if place in missing:
            plan += missing[place]
        plan.append(arc)
    sorter.close(plan[kept:])
