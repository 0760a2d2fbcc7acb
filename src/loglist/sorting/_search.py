"""What ``algorithm="search"`` promises in every model: it starts from the default, and only gains on it."""

from __future__ import annotations

from collections.abc import Callable

from loglist.sorting._permutation import SequenceFactory
from loglist.sorting._progress import Report, stage
from loglist.sorting._scenario import Scenario


def search(
    sort: Callable[[list[int], SequenceFactory, Report], Scenario],
    improve: Callable[[Scenario, list[int], SequenceFactory, Report], Scenario],
    values: list[int],
    make_sequence: SequenceFactory,
    progress: Report,
) -> Scenario:
    n = len(values)
    default = sort(values.copy(), make_sequence, stage(progress, 0, n, 8 * n))
    if default.optimal:
        return Scenario(default.moves, len(default.moves), True)
    other = improve(default, values, make_sequence, stage(progress, n, 8 * n, 8 * n))
    moves = min(default.moves, other.moves, key=len)
    bound = max(default.lower_bound, other.lower_bound)
    return Scenario(moves, bound, len(moves) == bound)
