"""The entry points: check the request, then hand it to the model's algorithm."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cache, partial
from importlib import import_module
from typing import TYPE_CHECKING, Any, SupportsIndex

import loglist
from loglist._loader import COMPILED
from loglist.sorting._models import MODELS, SEARCH, Model, choose
from loglist.sorting._permutation import SequenceFactory
from loglist.sorting._progress import Progress, Report, stage
from loglist.sorting._scenario import Scenario

if COMPILED and not TYPE_CHECKING:
    from loglist.sorting._compiled import checked_values
else:
    from loglist.sorting._validation import checked_values

# Each is called as sorter(values, make_sequence, progress) and returns a Scenario. The values have been
# checked, and the sorter may change that list.
_SORTERS = {
    ("transpositions", "1.375"): "_transpositions.approximations:sort_1375",
    ("transpositions", "1.5"): "_transpositions.approximations:sort_15",
    ("block-interchanges", None): "_block_interchanges:sort",
    ("signed-reversals", None): "_signed_reversals:sort",
    ("reversals", "greedy"): "_reversals:sort",
}

# Each takes the default algorithm's scenario, then a sorter's arguments, and looks for a shorter scenario.
_IMPROVERS = {"transpositions": "_transpositions.retries:improve", "reversals": "_reversals:improve"}

# Each takes the checked values and returns the exact distance, faster than sorting would.
_DISTANCES = {
    "block-interchanges": "_block_interchanges:distance",
    "signed-reversals": "_signed_reversals:distance",
}


def sort_by(
    model: str,
    permutation: Iterable[SupportsIndex],
    *,
    backend: str | type[Any] | None = None,
    algorithm: str | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> Scenario:
    """Find moves of ``model`` that sort a permutation of 1..n. The permutation is not changed.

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

    The two are equal if the distance is proven. The exact models compute it in O(n), without sorting.
    For the others, this costs as much as ``sort_by``.

    >>> distance_bounds("block-interchanges", [4, 3, 2, 1])
    (2, 2)
    """
    description, algorithm = choose(model, algorithm)
    make_sequence = _log_lists(backend)
    distance = _exact_distance(description)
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
    scenario: Scenario = _sorter(description.name, algorithm)(values, make_sequence, report.report)
    report.finish()
    return scenario


def _log_lists(backend: str | type[Any] | None) -> SequenceFactory:
    if backend is None:
        return loglist.LogList
    make_sequence = partial(loglist.LogList, backend=backend)
    # Refuse a bad backend now, because some inputs never need a list.
    make_sequence([])
    return make_sequence


@cache
def _sorter(name: str, algorithm: str | None) -> Callable[..., Any]:
    model = MODELS[name]
    if algorithm == SEARCH:
        improve = partial(_load("_ends:improve"), model) if model.at_ends else _load(_IMPROVERS[model.name])
        return partial(_search, _sorter(name, model.algorithms[0]), improve)
    if model.at_ends:
        return partial(_load("_ends:sort"), model)
    return _load(_SORTERS[model.name, algorithm])


def _exact_distance(model: Model) -> Callable[[list[int]], int] | None:
    return _load(_DISTANCES[model.name]) if model.name in _DISTANCES else None


@cache
def _load(target: str) -> Callable[..., Any]:
    """Import an algorithm when it is first used, so that importing the package stays fast."""
    module, _, name = target.partition(":")
    function: Callable[..., Any] = getattr(import_module(f"loglist.sorting.{module}"), name)
    return function


def _search(
    sort: Callable[[list[int], SequenceFactory, Report], Scenario],
    improve: Callable[[Scenario, list[int], SequenceFactory, Report], Scenario],
    values: list[int],
    make_sequence: SequenceFactory,
    progress: Report,
) -> Scenario:
    """Run the default algorithm and then ``improve``. Keep the shorter scenario and the higher bound."""
    n = len(values)
    default = sort(values.copy(), make_sequence, stage(progress, 0, n, 8 * n))
    if default.optimal:
        return Scenario(default.moves, len(default.moves), True)
    other = improve(default, values, make_sequence, stage(progress, n, 8 * n, 8 * n))
    moves = min(default.moves, other.moves, key=len)
    bound = max(default.lower_bound, other.lower_bound)
    return Scenario(moves, bound, len(moves) == bound)
