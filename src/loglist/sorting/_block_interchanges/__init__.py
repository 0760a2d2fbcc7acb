"""Exact sorting by block interchanges."""

from typing import TYPE_CHECKING

from loglist._loader import COMPILED
from loglist.sorting._permutation import SequenceFactory
from loglist.sorting._progress import Report
from loglist.sorting._scenario import Scenario

if COMPILED and not TYPE_CHECKING:
    from loglist.sorting._compiled import Interchanger, interchange_distance
else:
    from loglist.sorting._block_interchanges.interchanger import Interchanger
    from loglist.sorting._cycles import interchange_distance

PROBES_PER_ELEMENT = 8

distance = interchange_distance


def sort(values: list[int], make_sequence: SequenceFactory, progress: Report) -> Scenario:
    moves = Interchanger(values, make_sequence, PROBES_PER_ELEMENT * len(values)).run(progress)
    return Scenario(moves, len(moves), True)
