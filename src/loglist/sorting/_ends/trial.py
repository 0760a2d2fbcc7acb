"""Trying moves without making them, and caching ranks."""

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int
    from loglist.sorting._arrays import Arena, Ints
    from loglist.sorting._permutation import Permutation

MOST_TRIAL_MOVES = cython.declare(Int, 16)
# Following a position through this many moves costs about as much as a rank.
_MOST_MOVES_FOLLOWED = cython.declare(Int, 24)
# Both are powers of two. The log must hold MOST_TRIAL_MOVES + _MOST_MOVES_FOLLOWED moves.
_LOGGED_MOVES = cython.declare(Int, 64)
_REMEMBERED_RANKS = cython.declare(Int, 128)


@cython.final
@cython.cclass
class TrialPermutation:
    """A permutation on which up to ``MOST_TRIAL_MOVES`` moves can be tried and taken back.

    While ``trying`` is set, a move is only logged, and ``depth`` counts such moves. ``pos`` asks the sequence
    for a rank, and works out where the logged moves would take it. It updates a recently cached rank in the
    same way, which is faster than asking the sequence again.
    """

    permutation: Permutation
    trying: bool
    depth: Int
    _made: Int
    _arena: Arena
    # A ring buffer of the latest real moves, followed by the trial moves. A transposition is stored as i, j,
    # k and a reversal as i, j, 0.
    _log: Ints
    # A cache of triples: a value, how many moves had been made, and the value's position at that time.
    _ranks: Ints

    def __init__(self, permutation: Permutation, values: list[int]) -> None:
        self.permutation, self.trying, self.depth, self._made = permutation, False, 0, 0
        self._arena = Arena()
        self._log = self._arena.zeros(3 * _LOGGED_MOVES)
        self._ranks = ranks = self._arena.zeros(3 * _REMEMBERED_RANKS)
        for place in range(min(permutation.n, _REMEMBERED_RANKS)):
            value: Int = values[place]
            slot = 3 * (abs(value) & (_REMEMBERED_RANKS - 1))
            ranks[slot], ranks[slot + 2] = abs(value), place + 1 if value > 0 else -place - 1

    @cython.cfunc
    @cython.inline
    def pos(self, value: Int) -> Int:
        """The position of ``value``, one of 1..n. It is negated if the element has a minus sign."""
        ranks, made = self._ranks, self._made
        slot = 3 * (value & (_REMEMBERED_RANKS - 1))
        if ranks[slot] != value or ranks[slot + 1] < made - _MOST_MOVES_FOLLOWED:
            ranks[slot + 2] = self.permutation.pos(value)
        elif ranks[slot + 1] < made:
            ranks[slot + 2] = self._followed(ranks[slot + 2], ranks[slot + 1], made)
        ranks[slot], ranks[slot + 1] = value, made
        return self._followed(ranks[slot + 2], made, made + self.depth)

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def _followed(self, position: Int, start: Int, stop: Int) -> Int:
        """Where the logged moves ``start..stop`` take a signed position."""
        log, ring = self._log, _LOGGED_MOVES - 1
        magnitude: Int = abs(position)
        negative: bool = position < 0
        for move in range(start, stop):
            slot = 3 * (move & ring)
            i: Int = log[slot]
            j: Int = log[slot + 1]
            k: Int = log[slot + 2]
            if k:
                # Arithmetic is faster than a branch here, because the block is unpredictable.
                magnitude += (
                    (k - j) * (magnitude >= i) + (i - k) * (magnitude >= j) + (j - i) * (magnitude >= k)
                )
            elif i <= magnitude <= j:
                magnitude, negative = i + j - magnitude, not negative
        return -magnitude if negative else magnitude

    @cython.cfunc
    def transpose(self, i: Int, j: Int, k: Int) -> None:
        if self._logged_as_made(i, j, k):
            self.permutation.transpose(i, j, k)

    @cython.cfunc
    def reverse(self, i: Int, j: Int) -> None:
        if self._logged_as_made(i, j, 0):
            self.permutation.reverse(i, j)

    @cython.cfunc
    @cython.exceptval(check=False)
    def _logged_as_made(self, i: Int, j: Int, k: Int) -> bool:
        """Log a move. Return whether it is a real one, which the caller must make."""
        slot = 3 * ((self._made + self.depth) & (_LOGGED_MOVES - 1))
        self._log[slot], self._log[slot + 1], self._log[slot + 2] = i, j, k
        if self.trying:
            self.depth += 1
        else:
            self._made += 1
        return not self.trying
