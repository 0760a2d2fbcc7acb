"""Shortest scenarios for tiny permutations, by bidirectional breadth-first search.

A permutation is held as bytes, with x stored as 128 + x, so that ``bytes.translate`` can apply a move
quickly. A move rearranges positions, but ``translate`` relabels values. So the search works on the inverse
permutation.
"""

from __future__ import annotations

from functools import cache
from itertools import combinations, combinations_with_replacement

from loglist.sorting._models import Model
from loglist.sorting._move import Move

LARGEST = 8
LARGEST_SIGNED = 6

# The search from the identity is cached for all calls, so it goes deeper than the one from the input.
_KEPT_STATES = 3000

# Maps each state to the relabelling that leads one step back towards the start. The start maps to None.
_Tree = dict[bytes, bytes | None]


def is_tiny(model: Model, n: int) -> bool:
    return n <= (LARGEST_SIGNED if model.signed else LARGEST)


def shortest_scenario(model: Model, values: list[int]) -> list[Move]:
    n = len(values)
    moves, inverses = _relabellings(model, n)
    near_identity = _near_identity(model, n)
    start = _inverse(bytes([128 + value for value in values]))
    tree: _Tree = {start: None}
    level = [start]
    # The first level that meets the other tree can only meet its last level, so all meetings are equally
    # short.
    while (meeting := next((state for state in level if state in near_identity), None)) is None:
        level = _next_level(level, tree, inverses)
    there = [inverses[table] for table in reversed(_way_back(meeting, tree))]
    # Relabelling the inverse permutation by a move's table has the effect of the inverse move.
    return [moves[inverses[table]] for table in there + _way_back(meeting, near_identity)]


@cache
def _near_identity(model: Model, n: int) -> _Tree:
    level = [bytes(range(129, 129 + n))]
    tree: _Tree = {level[0]: None}
    while level and len(tree) < _KEPT_STATES:
        level = _next_level(level, tree, _relabellings(model, n)[1])
    return tree


def _next_level(level: list[bytes], tree: _Tree, inverses: dict[bytes, bytes]) -> list[bytes]:
    reached = []
    for table, inverse in inverses.items():
        for state in level:
            if (following := state.translate(table)) not in tree:
                tree[following] = inverse
                reached.append(following)
    return reached


def _way_back(state: bytes, tree: _Tree) -> list[bytes]:
    tables = []
    while (table := tree[state]) is not None:
        tables.append(table)
        state = state.translate(table)
    return tables


@cache
def _relabellings(model: Model, n: int) -> tuple[dict[bytes, Move], dict[bytes, bytes]]:
    """Two mappings from a translation table: to its move, and to the table of the inverse move."""
    moves, inverses = {}, {}
    for move in _moves_at_ends(model, n):
        order = list(range(1, n + 1))
        move.apply(order)
        state = bytes([128 + value for value in order])
        moves[_table(state)], inverses[_table(state)] = move, _table(_inverse(state))
    return moves, inverses


def _moves_at_ends(model: Model, n: int) -> list[Move]:
    def allowed(first: int, last: int) -> bool:
        return (first == 1 and "prefix" in model.name) or (last == n and "suffix" in model.name)

    cuts = combinations(range(1, n + 2), 3)
    moves = [Move("transposition", (i, j, k)) for i, j, k in cuts if allowed(i, k - 1)]
    if "reversals" in model.name:
        kind = "signed-reversal" if model.signed else "reversal"
        spans = combinations_with_replacement(range(1, n + 1), 2)
        moves += [Move(kind, (i, j)) for i, j in spans if allowed(i, j) and (model.signed or i < j)]
    return moves


def _table(state: bytes) -> bytes:
    table = bytearray(256)
    for value, image in enumerate(state, 1):
        table[128 + value], table[128 - value] = image, 256 - image
    return bytes(table)


def _inverse(state: bytes) -> bytes:
    inverse = bytearray(len(state))
    for position, byte in enumerate(state, 1):
        inverse[abs(byte - 128) - 1] = 128 + position if byte > 128 else 128 - position
    return bytes(inverse)
