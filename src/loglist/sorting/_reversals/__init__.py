"""Sorting by unsigned reversals: choose signs, then sort by signed reversals. See docs/sorting.md."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from loglist._loader import COMPILED
from loglist.sorting import _signed_reversals
from loglist.sorting._permutation import SequenceFactory
from loglist.sorting._progress import Report, stage
from loglist.sorting._scenario import Scenario

if COMPILED and not TYPE_CHECKING:
    from loglist.sorting._compiled import SignChooser, without_signs
else:
    from loglist.sorting._move import without_signs
    from loglist.sorting._reversals.signs import SignChooser


class Effort(NamedTuple):
    """The limits of ``Decomposition``, and how many times to run it, each from a different start."""

    largest_group: int
    longest_cycle: int
    attempts: int


QUICK = Effort(largest_group=14, longest_cycle=5, attempts=1)
# A small permutation has short cycles, so more attempts help it more than looking for longer cycles.
THOROUGH = Effort(largest_group=18, longest_cycle=9, attempts=6)
THOROUGH_IF_LONG = Effort(largest_group=18, longest_cycle=13, attempts=1)
LONG = 300


def sort(values: list[int], make_sequence: SequenceFactory, progress: Report) -> Scenario:
    return _sort(QUICK, values, make_sequence, progress)


def improve(best: Scenario, values: list[int], make_sequence: SequenceFactory, progress: Report) -> Scenario:
    return _sort(THOROUGH_IF_LONG if len(values) > LONG else THOROUGH, values, make_sequence, progress)


def _sort(effort: Effort, values: list[int], make_sequence: SequenceFactory, progress: Report) -> Scenario:
    n, chooser = len(values), SignChooser(values)
    whole = (effort.attempts + 1) * n
    for attempt in range(effort.attempts):
        report = stage(progress, attempt * n, (attempt + 1) * n, whole)
        distance, bound = chooser.choose(
            effort.largest_group, effort.longest_cycle, attempt * n // effort.attempts, report
        )
        if distance == bound:
            break
    signed = _signed_reversals.sort(
        chooser.signed_values(), make_sequence, stage(progress, whole - n, whole, whole)
    )
    moves = without_signs(signed.moves)
    return Scenario(moves, bound, len(moves) == bound)
