"""The nine prefix and suffix models. Each algorithm is written for prefixes, and mirrored for suffixes."""

from typing import TYPE_CHECKING

from loglist._loader import COMPILED
from loglist.sorting._ends.exhaustive import is_tiny, shortest_scenario
from loglist.sorting._models import Model
from loglist.sorting._permutation import SequenceFactory
from loglist.sorting._progress import Report
from loglist.sorting._scenario import Scenario

if COMPILED and not TYPE_CHECKING:
    from loglist.sorting._compiled import Greedy, Lookahead
else:
    from loglist.sorting._ends.greedy import Greedy
    from loglist.sorting._ends.lookahead import Lookahead


def sort(model: Model, values: list[int], make_sequence: SequenceFactory, progress: Report) -> Scenario:
    if not values:
        return Scenario([], 0, True)
    greedy = Greedy(model.name, values, make_sequence)
    breakpoints = greedy.breakpoints()
    moves = greedy.run(progress)
    lower_bound = max((breakpoints + 1) // 2, 1) if moves else 0
    return Scenario(moves, lower_bound, len(moves) == lower_bound)


def improve(
    model: Model, best: Scenario, values: list[int], make_sequence: SequenceFactory, progress: Report
) -> Scenario:
    if is_tiny(model, len(values)):
        moves = shortest_scenario(model, values)
        return Scenario(moves, len(moves), True)
    moves = Lookahead(model.name, values, make_sequence).run(progress)
    return Scenario(moves, best.lower_bound, len(moves) == best.lower_bound)
