"""Positions that are asked for once a move, and moves that are only tried."""

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int, Void
    from loglist.sorting._arrays import Arena, Ints
    from loglist.sorting._permutation import Permutation

MOST_TRIAL_MOVES = cython.declare(Int, 16)
_REMEMBERED_RANKS = cython.declare(Int, 256)


@cython.final
@cython.cclass
class Draft:
    """A permutation, and up to ``MOST_TRIAL_MOVES`` moves that are made on paper while ``trying`` is set.

    The sequence does not see those: ``pos`` takes a rank from it, and follows that through them.
    """

    work: Permutation
    trying: bool
    depth: Int
    _arena: Arena
    # Threes: i, j, k for a transposition, and i, j, 0 for a reversal.
    _trials: Ints
    # Threes: a value, the version at which it was ranked, and its position then.
    _ranks: Ints
    _version: Int

    def __init__(self, work: Permutation) -> None:
        self.work, self.trying, self.depth, self._version = work, False, 0, 1
        self._arena = Arena()
        self._trials = self._arena.zeros(3 * MOST_TRIAL_MOVES)
        self._ranks = self._arena.zeros(3 * _REMEMBERED_RANKS)

    @cython.cfunc
    @cython.inline
    def pos(self, value: Int) -> Int:
        """Where ``value``, one of 1..n, stands, or minus the position of ``-value``."""
        ranks, trials = self._ranks, self._trials
        slot = 3 * (value & (_REMEMBERED_RANKS - 1))
        if ranks[slot] != value or ranks[slot + 1] != self._version:
            ranks[slot + 2] = self.work.pos(value)
            ranks[slot], ranks[slot + 1] = value, self._version
        place: Int = ranks[slot + 2]
        for trial in range(self.depth):
            place = _carried(place, trials[3 * trial], trials[3 * trial + 1], trials[3 * trial + 2])
        return place

    @cython.cfunc
    def transpose(self, i: Int, j: Int, k: Int) -> None:
        if self.trying:
            self._try(i, j, k)
        else:
            self._version += 1
            self.work.transpose(i, j, k)

    @cython.cfunc
    def reverse(self, i: Int, j: Int) -> None:
        if self.trying:
            self._try(i, j, 0)
        else:
            self._version += 1
            self.work.reverse(i, j)

    @cython.cfunc
    @cython.exceptval(check=False)
    def _try(self, i: Int, j: Int, k: Int) -> Void:
        slot = 3 * self.depth
        self._trials[slot], self._trials[slot + 1], self._trials[slot + 2] = i, j, k
        self.depth += 1


@cython.cfunc
@cython.exceptval(check=False)
def _carried(place: Int, i: Int, j: Int, k: Int) -> Int:
    """Where a trial move takes a signed position."""
    size: Int = abs(place)
    if k == 0:
        return (i + j if place < 0 else -i - j) + place if i <= size <= j else place
    shift: Int = 0 if size < i or size >= k else k - j if size < j else i - j
    return place + shift if place > 0 else place - shift
