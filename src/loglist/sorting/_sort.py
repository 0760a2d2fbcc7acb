"""The entry points: check the request, then hand it to the model's algorithm."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial
from typing import TYPE_CHECKING, Any, SupportsIndex

import loglist
from loglist._loader import COMPILED
from loglist.sorting._models import choose, exact_distance, sorter
from loglist.sorting._permutation import SequenceFactory
from loglist.sorting._progress import Progress
from loglist.sorting._scenario import Scenario

if COMPILED and not TYPE_CHECKING:
    from loglist.sorting._compiled import checked_values
else:
    from loglist.sorting._validation import checked_values


def sort_by(
    model: str,
    permutation: Iterable[SupportsIndex],
    *,
    backend: str | type[Any] | None = None,
    algorithm: str | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> Scenario:
    """The moves of ``model`` that sort a permutation of 1..n, which is left untouched.

    ``MODELS`` lists the models and their algorithms. ``backend`` is as for ``LogList``, and does not
    change the moves. ``progress(done, total)`` is called now and then, and last with ``done == total``.
    O(n log n).

    >>> sort_by("block-interchanges", [4, 2, 3, 1]).moves
    [Move('block-interchange', (1, 2, 4, 5))]
    """
    return sort_on(_log_lists(backend), model, permutation, algorithm=algorithm, progress=progress)


def distance_bounds(
    model: str,
    permutation: Iterable[SupportsIndex],
    *,
    backend: str | type[Any] | None = None,
    algorithm: str | None = None,
) -> tuple[int, int]:
    """The number of moves that ``sort_by`` makes, and a lower bound on the distance.

    The two are equal where the distance is proven. O(n) for the exact models, which need no moves for
    it; otherwise the cost of ``sort_by``.

    >>> distance_bounds("block-interchanges", [4, 3, 2, 1])
    (2, 2)
    """
    description, algorithm = choose(model, algorithm)
    make_sequence = _log_lists(backend)
    distance = exact_distance(description)
    if distance is not None:
        exact = distance(checked_values(permutation, description))
        return exact, exact
    scenario = sort_on(make_sequence, model, permutation, algorithm=algorithm)
    count = len(scenario.moves)
    return count, count if scenario.optimal else scenario.lower_bound


def sort_on(
    make_sequence: SequenceFactory,
    model: str,
    permutation: Iterable[SupportsIndex],
    *,
    algorithm: str | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> Scenario:
    """``sort_by`` on any ``LogSequence``, which ``make_sequence`` builds from a list."""
    description, algorithm = choose(model, algorithm)
    if progress is not None and not callable(progress):
        raise TypeError(f"progress must be callable, not {type(progress).__name__}")
    values = checked_values(permutation, description)
    report = Progress(progress)
    scenario: Scenario = sorter(description.name, algorithm)(values, make_sequence, report.report)
    report.finish()
    return scenario


def _log_lists(backend: str | type[Any] | None) -> SequenceFactory:
    if backend is None:
        return loglist.LogList
    make_sequence = partial(loglist.LogList, backend=backend)
    # A bad backend is refused even where the input turns out to need no list.
    make_sequence([])
    return make_sequence
