"""Positions worked out from earlier ranks, and moves that are only tried."""

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int
    from loglist.sorting._arrays import Arena, Ints
    from loglist.sorting._permutation import Permutation

MOST_TRIAL_MOVES = cython.declare(Int, 16)
# Following a position through this many moves costs about as much as a rank.
_MOST_MOVES_FOLLOWED = cython.declare(Int, 24)
# Powers of two. The log has room for both kinds of move above.
_LOGGED_MOVES = cython.declare(Int, 64)
_REMEMBERED_RANKS = cython.declare(Int, 128)


@cython.final
@cython.cclass
class Draft:
    """A permutation, and up to ``MOST_TRIAL_MOVES`` moves that are made on paper while ``trying`` is set.

    The sequence does not see those: ``pos`` takes a rank from it, and follows that through them. In the
    same way it brings a recent rank up to date, sooner than asking again.
    """

    work: Permutation
    trying: bool
    depth: Int
    _made: Int
    _arena: Arena
    # A ring of the latest moves and then those on trial: i, j, k for a transposition, i, j, 0 for a reversal.
    _log: Ints
    # Threes: a value, a number of moves made, and its position then.
    _ranks: Ints

    def __init__(self, work: Permutation, values: list[int]) -> None:
        self.work, self.trying, self.depth, self._made = work, False, 0, 0
        self._arena = Arena()
        self._log = self._arena.zeros(3 * _LOGGED_MOVES)
        self._ranks = ranks = self._arena.zeros(3 * _REMEMBERED_RANKS)
        for place in range(min(work.n, _REMEMBERED_RANKS)):
            value: Int = values[place]
            slot = 3 * (abs(value) & (_REMEMBERED_RANKS - 1))
            ranks[slot], ranks[slot + 2] = abs(value), place + 1 if value > 0 else -place - 1

    @cython.cfunc
    @cython.inline
    def pos(self, value: Int) -> Int:
        """Where ``value``, one of 1..n, stands, or minus the position of ``-value``."""
        ranks, made = self._ranks, self._made
        slot = 3 * (value & (_REMEMBERED_RANKS - 1))
        if ranks[slot] != value or ranks[slot + 1] < made - _MOST_MOVES_FOLLOWED:
            ranks[slot + 2] = self.work.pos(value)
        elif ranks[slot + 1] < made:
            ranks[slot + 2] = self._followed(ranks[slot + 2], ranks[slot + 1], made)
        ranks[slot], ranks[slot + 1] = value, made
        return self._followed(ranks[slot + 2], made, made + self.depth)

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def _followed(self, place: Int, start: Int, stop: Int) -> Int:
        """Where the logged moves ``start..stop`` take a signed position."""
        log, ring = self._log, _LOGGED_MOVES - 1
        size: Int = abs(place)
        negative: bool = place < 0
        for move in range(start, stop):
            slot = 3 * (move & ring)
            i: Int = log[slot]
            j: Int = log[slot + 1]
            k: Int = log[slot + 2]
            if k:
                # No branch, for which block holds the position is a toss-up.
                size += (k - j) * (size >= i) + (i - k) * (size >= j) + (j - i) * (size >= k)
            elif i <= size <= j:
                size, negative = i + j - size, not negative
        return -size if negative else size

    @cython.cfunc
    def transpose(self, i: Int, j: Int, k: Int) -> None:
        if self._logged_as_made(i, j, k):
            self.work.transpose(i, j, k)

    @cython.cfunc
    def reverse(self, i: Int, j: Int) -> None:
        if self._logged_as_made(i, j, 0):
            self.work.reverse(i, j)

    @cython.cfunc
    @cython.exceptval(check=False)
    def _logged_as_made(self, i: Int, j: Int, k: Int) -> bool:
        slot = 3 * ((self._made + self.depth) & (_LOGGED_MOVES - 1))
        self._log[slot], self._log[slot + 1], self._log[slot + 2] = i, j, k
        if self.trying:
            self.depth += 1
        else:
            self._made += 1
        return not self.trying
