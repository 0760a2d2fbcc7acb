"""A scenario in words: the moves, told in the genes' own names."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

import loglist
from loglist.genomes._errors import counted, listed
from loglist.genomes._genes import opposite
from loglist.sorting import Move

if TYPE_CHECKING:
    from loglist.genomes._comparison import Comparison

# An order of up to this many characters is shown whole at each step; of a longer one, only what moves.
_WHOLE_ORDER = 90
_WHOLE_BLOCK = 6


def blocks(move: Move) -> list[tuple[int, int]]:
    """The ranges, counted from 0 and half-open, that a move reverses or exchanges."""
    p = move.positions
    if len(p) == 2:
        return [(p[0] - 1, p[1])]
    return [(p[0] - 1, p[1] - 1), (p[-2] - 1, p[-1] - 1)]


def orders(genes: Sequence[str], moves: Iterable[Move]) -> Iterator[tuple[str, ...]]:
    numbers = list(range(1, len(genes) + 1))
    yield tuple(genes)
    for move in moves:
        move.apply(numbers)
        yield tuple(_named(genes, number) for number in numbers)


def headline(comparison: Comparison) -> str:
    quality = "exact" if comparison.optimal else f"upper bound; lower bound {comparison.lower_bound:,}"
    shape = "circular" if comparison.circular else "linear"
    return (
        f"{comparison.source._label()} -> {comparison.target._label()}: "
        f"{counted(len(comparison.moves), 'move')} ({quality}) by {comparison.model}, "
        f"{counted(len(comparison.source), 'gene')}, {shape}"
    )


def told(comparison: Comparison, backend: str | type[Any] | None = None) -> Iterator[str]:
    """The lines of the scenario. Each shows, in brackets, the genes that its move is about to take."""
    yield headline(comparison)
    if comparison.dropped:
        yield f"  dropped: {listed(comparison.dropped, 30)}"
    if comparison.moves:
        short = len(comparison.source._text) <= _WHOLE_ORDER
        yield from _whole_orders(comparison) if short else _moved_blocks(comparison, backend)


def _named(genes: Sequence[str], number: int) -> str:
    return genes[number - 1] if number > 0 else opposite(genes[-number - 1])


def _whole_orders(comparison: Comparison) -> Iterator[str]:
    moves = comparison.moves
    digits, width = len(str(len(moves))), max(len(str(move)) for move in moves)
    for number, (move, order) in enumerate(zip(moves, comparison.orders(), strict=False), 1):
        marked = list(order)
        for start, stop in blocks(move):
            marked[start] = "[" + marked[start]
            marked[stop - 1] += "]"
        yield f"  {number:>{digits}}. {move!s:<{width}}  {' '.join(marked)}"
    yield f"  {'':>{digits}}  {'result':<{width}}  {comparison.target._text}"


def _moved_blocks(comparison: Comparison, backend: str | type[Any] | None) -> Iterator[str]:
    """O(log n) a move, however long the blocks."""
    genes = comparison.source._text.split()
    numbers = loglist.LogList(range(1, len(genes) + 1), backend=backend)

    def spell(*positions: int) -> str:
        return " ".join([_named(genes, numbers[position]) for position in positions])

    def block(start: int, stop: int) -> str:
        if stop - start <= _WHOLE_BLOCK:
            return f"[{spell(*range(start, stop))}]"
        return f"[{spell(start, start + 1)} ... {spell(stop - 2, stop - 1)}]"

    digits = len(str(len(comparison.moves)))
    for number, move in enumerate(comparison.moves, 1):
        moved = " <-> ".join([block(start, stop) for start, stop in blocks(move)])
        yield f"  {number:>{digits}}. {move}  {moved}"
        move.apply(numbers)
