"""The permutation that an algorithm sorts: a LogSequence, a handle for each value, and the moves so far.

Positions count from 1, as in the literature. The methods that make a move do not check their positions.
"""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from collections.abc import Callable

    from loglist._cython import Int
    from loglist._protocols import LogSequence
    from loglist.sorting._move import (
        BLOCK_INTERCHANGE,
        REVERSAL,
        SIGNED_REVERSAL,
        TRANSPOSITION,
        Move,
        new_move,
    )

    SequenceFactory = Callable[[list[int]], LogSequence[int]]


@cython.cclass
class Permutation:
    """A permutation of 1..n between the fixed p0 = 0 and p(n+1) = n + 1."""

    n: Int
    moves: list[Move]
    sequence: Any
    _handles: list[Any]
    _rank: Any
    _move: Any
    _reverse: Any
    _swap: Any

    def __init__(self, values: list[int], make_sequence: SequenceFactory) -> None:
        self.n = len(values)
        self._load(values, make_sequence)

    @cython.cfunc
    def _load(self, contents: list[int], make_sequence: SequenceFactory) -> None:
        self.moves = []
        self.sequence = sequence = make_sequence(contents)
        self._handles = [None] * (self.n + 1)
        place: Int
        for place, handle in enumerate(sequence.handles()):
            value: Int = contents[place]
            if value > 0:
                self._handles[value] = handle
        self._rank, self._move = sequence.rank, sequence.move
        self._reverse, self._swap = sequence.reverse, sequence.swap

    @property
    def made(self) -> list[Move]:
        """``moves``. Uncompiled modules need this, because they cannot see a compiled class's fields."""
        return self.moves

    @property
    def order(self) -> Any:
        """``sequence``, for uncompiled modules."""
        return self.sequence

    @cython.ccall
    @cython.boundscheck(False)
    @cython.wraparound(False)
    def pos(self, value: Int) -> Int:
        """The position of ``value``, one of 0..n+1. It is negated if the element has a minus sign."""
        if value == 0 or value > self.n:
            return value
        rank: Int = self._rank(self._handles[value])
        return rank + 1

    @cython.ccall
    def at(self, position: Int) -> Int:
        """The value at ``position``, one of 0..n+1."""
        if position == 0 or position > self.n:
            return position
        value: Int = self.sequence[position - 1]
        return value

    @cython.cfunc
    def transpose(self, i: Int, j: Int, k: Int) -> None:
        self._move(i - 1, j - 1, k - 1)
        self.moves.append(new_move(TRANSPOSITION, i, j, k, 0))

    @cython.cfunc
    def reverse(self, i: Int, j: Int) -> None:
        self._reverse(i - 1, j)
        self.moves.append(new_move(REVERSAL, i, j, 0, 0))

    @cython.cfunc
    def interchange(self, i: Int, j: Int, k: Int, l: Int) -> None:
        self._swap(i - 1, j - 1, k - 1, l - 1)
        self.moves.append(new_move(BLOCK_INTERCHANGE, i, j, k, l))


@cython.final
@cython.cclass
class SignedPermutation(Permutation):
    """A signed permutation, whose reversals are signed.

    The sequence holds each element x as the pair x, -x. Reversing a range then changes its signs too, and one
    rank gives both a position and a sign. Calling ``negate`` instead would slow every later edit, because the
    list would start to keep numeric summaries.
    """

    def __init__(self, values: list[int], make_sequence: SequenceFactory) -> None:
        self.n = len(values)
        pairs = []
        for element in values:
            value: Int = element
            pairs.append(element)
            pairs.append(-value)
        self._load(pairs, make_sequence)

    @cython.ccall
    @cython.boundscheck(False)
    @cython.wraparound(False)
    def pos(self, value: Int) -> Int:
        if value == 0 or value > self.n:
            return value
        rank: Int = self._rank(self._handles[value])
        position = (rank >> 1) + 1
        return -position if rank & 1 else position

    @cython.ccall
    def at(self, position: Int) -> Int:
        if position == 0 or position > self.n:
            return position
        value: Int = self.sequence[2 * position - 2]
        return value

    @cython.cfunc
    def transpose(self, i: Int, j: Int, k: Int) -> None:
        self._move(2 * i - 2, 2 * j - 2, 2 * k - 2)
        self.moves.append(new_move(TRANSPOSITION, i, j, k, 0))

    @cython.cfunc
    def reverse(self, i: Int, j: Int) -> None:
        self._reverse(2 * i - 2, 2 * j)
        self.moves.append(new_move(SIGNED_REVERSAL, i, j, 0, 0))

    @cython.cfunc
    def interchange(self, i: Int, j: Int, k: Int, l: Int) -> None:
        raise TypeError("no signed model has block interchanges")
