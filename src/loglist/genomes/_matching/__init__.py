"""Which copy of a repeated gene matches which, and on which strand a gene without one lies.

The DCJ distances are the least over all such choices, and finding that is NP-hard. So the methods here run
from the quickest to the slowest, and stop as soon as a matching meets a lower bound. All but the solver count
their work and not their time, so they give the same result on every machine.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from importlib.util import find_spec
from typing import NamedTuple

from loglist.genomes._matching.bound import least_cost
from loglist.genomes._matching.heuristics import Matching, greedy_matches
from loglist.genomes._matching.links import Chromosomes, Cost, Links, Match
from loglist.genomes._matching.search import Budget, OutOfWork, Search

# In the units of ``Budget``. A million units take about two seconds.
_QUICK_SEARCH = 10_000
_EXCHANGES = 300_000
_FULL_SEARCH = 400_000

# What would prove more.
NO_SOLVER = "the HiGHS solver may prove more: install it with loglist's extra 'solver'"
OUT_OF_TIME = "a longer --time-limit may prove more"
TOO_LARGE = "the solver cannot prove more, because too many genes have several possible matches or signs"


class BestMatching(NamedTuple):
    """``advice`` is empty if ``moves`` is proven to be the distance."""

    matches: list[Match]
    moves: int
    lower_bound: int
    advice: str = ""


def best_matching(
    source: Chromosomes,
    target: Chromosomes,
    *,
    signs_are_free: bool,
    time_limit: float,
    report: Callable[[float], object],
) -> BestMatching:
    """``time_limit`` bounds the solver alone. ``report`` is told now and then which share has been done."""

    def stage(start: float, stop: float) -> Callable[[float], object]:
        return lambda share: report(start + (stop - start) * min(share, 1))

    links = Links.between(source, target, signs_are_free)
    search = Search()
    # Many easy parts must not use up the budget merely by their number.
    if exact := _search(links, search, Budget(_QUICK_SEARCH + 10 * len(links.leads), stage(0, 0.05))):
        return exact
    lower_bound = max(0, links.cost.plus(_least_cost_of_parts(links)).moves())
    matching = Matching(links, greedy_matches(links, stage(0.05, 0.1)))
    matching.improve(lower_bound, Budget(_EXCHANGES, stage(0.1, 0.15)))
    best = BestMatching(links.matches + matching.matches, matching.cost.moves(), lower_bound)
    if best.moves == lower_bound:
        return best
    undecided = len(links.leads)
    if exact := _search(links, search, Budget(_FULL_SEARCH, stage(0.15, 0.3))):
        return exact
    if len(links.leads) < undecided:
        lower_bound = max(lower_bound, links.cost.plus(_least_cost_of_parts(links)).moves())
    if best.moves == lower_bound:
        return best._replace(lower_bound=lower_bound)
    return _with_solver(links, best._replace(lower_bound=lower_bound), time_limit, stage(0.3, 1))


def _search(links: Links, search: Search, budget: Budget) -> BestMatching | None:
    """A proven matching, or None if the budget runs out.

    Even then, the parts that were solved and have one best solution stay decided in ``links``.
    """
    search.budget = budget
    parts = sorted(links.parts(), key=lambda part: len(part.leads))
    undecided = []
    with suppress(OutOfWork):
        for part in parts:
            solutions = search.solve(part)
            if len(solutions) == 1:
                links.match_all(*solutions.values())
            else:
                undecided.append(solutions)
        whole: dict[Cost, list[Match]] = {links.cost: []}
        for solutions in undecided:
            whole = search.sum(whole, solutions)
        cost = min(whole, key=Cost.total_halves)
        return BestMatching(links.matches + whole[cost], cost.moves(), cost.moves())
    return None


def _least_cost_of_parts(links: Links) -> Cost:
    """Bounding each part separately is tighter, because each part's number of cycles is rounded down."""
    total = Cost()
    for part in links.parts():
        total = total.plus(least_cost(part, size=len(links.leads))[0])
    return total


def _with_solver(
    links: Links, best: BestMatching, time_limit: float, report: Callable[[float], object]
) -> BestMatching:
    if find_spec("highspy") is None:
        return best._replace(advice=NO_SOLVER)
    if not time_limit:
        return best._replace(advice=OUT_OF_TIME)
    # Imported only now, because few runs get this far.
    from loglist.genomes._matching import highs, solver

    try:
        matches, lower_bound = solver.solve(links, best.moves, time_limit, report)
    except (highs.SolverFailed, OSError) as error:
        return best._replace(advice=f"the HiGHS solver failed ({error})")
    except solver.TooLarge:
        return best._replace(advice=TOO_LARGE)
    if matches is not None:
        best = best._replace(matches=links.matches + matches, moves=Matching(links, matches).cost.moves())
    lower_bound = max(lower_bound, best.lower_bound)
    return best._replace(lower_bound=lower_bound, advice=OUT_OF_TIME if lower_bound < best.moves else "")
