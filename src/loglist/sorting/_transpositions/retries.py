"""``algorithm="search"``: sort other permutations of the same distance, until one meets a stronger bound."""

from __future__ import annotations

from typing import TYPE_CHECKING

from loglist._loader import COMPILED
from loglist.sorting._move import Move
from loglist.sorting._permutation import SequenceFactory
from loglist.sorting._progress import Report, stage
from loglist.sorting._scenario import Scenario
from loglist.sorting._transpositions.approximations import sort_1375
from loglist.sorting._transpositions.parity import has_negative_bias

if COMPILED and not TYPE_CHECKING:
    from loglist.sorting._compiled import interchange_distance
else:
    from loglist.sorting._cycles import interchange_distance

# How many rotations of the circle 0, p1..pn are tried. Each is also tried inverted.
ROTATIONS = 6


def improve(best: Scenario, values: list[int], make_sequence: SequenceFactory, progress: Report) -> Scenario:
    n, tries = len(values), 2 * ROTATIONS
    moves, bound = best.moves, best.lower_bound
    # The block-interchange distance equals the lower bound exactly if every cycle is odd.
    if interchange_distance(values) == bound:
        bound += has_negative_bias(values, make_sequence, stage(progress, 0, n, tries * n))
    for attempt in range(1, tries):
        if len(moves) == bound:
            break
        origin = attempt // 2 * (n + 1) // ROTATIONS
        order = _rotated(values, origin)
        report = stage(progress, attempt * n, (attempt + 1) * n, tries * n)
        scenario = sort_1375(_inverse(order) if attempt % 2 else order, make_sequence, report)
        if scenario.optimal:
            bound = len(scenario.moves)
        if len(scenario.moves) < len(moves):
            moves = _rotated_back(_undone(scenario.moves) if attempt % 2 else scenario.moves, origin, n)
    return Scenario(moves, bound, len(moves) == bound)


def _rotated(values: list[int], origin: int) -> list[int]:
    """The circle 0, p1..pn read from position ``origin`` on, and renumbered so that it begins with 0."""
    circle = [0, *values]
    size, zero = len(circle), circle[origin]
    return [(value - zero) % size for value in circle[origin + 1 :] + circle[:origin]]


def _rotated_back(moves: list[Move], origin: int, n: int) -> list[Move]:
    """Convert moves that sort ``_rotated(values, origin)`` into moves that sort ``values``."""
    zero = -origin % (n + 1)
    rotated = []
    for move in moves:
        i, j, k = move.positions
        rotated.append(Move("transposition", sorted([(cut - zero - 1) % (n + 1) + 1 for cut in (i, j, k)])))
        if i <= zero < k:
            zero += k - j if zero < j else i - j
    return rotated


def _inverse(values: list[int]) -> list[int]:
    inverse = [0] * len(values)
    for position, value in enumerate(values, 1):
        inverse[value - 1] = position
    return inverse


def _undone(moves: list[Move]) -> list[Move]:
    """Convert moves that sort the inverse of a permutation into moves that sort the permutation."""
    positions = (move.positions for move in reversed(moves))
    return [Move("transposition", (i, i + k - j, k)) for i, j, k in positions]
