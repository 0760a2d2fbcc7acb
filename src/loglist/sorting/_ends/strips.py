"""Strips: the maximal runs without a breakpoint. They are indexed by value, so moves do not affect them."""

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int, Void
    from loglist.sorting._arrays import Arena, Ints
    from loglist.sorting._ends.end import End


@cython.final
@cython.cclass
class Strips:
    """A partition of 1..n into intervals, which only ever merge. Every call is O(1).

    ``cyclic`` lets 1 follow n. ``either_way`` lets a strip run downwards, as unsigned reversals need;
    a signed strip such as -3, -2, -1 runs upwards like any other. Values are as seen from ``end``.
    """

    n: Int
    count: Int
    cyclic: bool
    either_way: bool
    _arena: Arena
    # Each of 0..n+1 has two slots, for size_above and size_below.
    _sizes: Ints

    def __init__(self, values: list[int], cyclic: bool, either_way: bool) -> None:
        self.n = self.count = len(values)
        self.cyclic, self.either_way = cyclic, either_way
        self._arena = Arena()
        self._sizes = sizes = self._arena.zeros(2 * self.n + 4)
        for slot in range(1, 2 * self.n + 3):
            sizes[slot] = 1
        left: Int = 0
        right: Int
        for right in values:
            self._join(left, right)
            left = right

    @cython.cfunc
    @cython.exceptval(check=False)
    def size_above(self, end: End, value: Int) -> Int:
        """The size of the strip whose least magnitude is ``value``, or 0 if there is none."""
        return self._sizes[2 * end.mirror(value) + end.mirrored]

    @cython.cfunc
    @cython.exceptval(check=False)
    def size_below(self, end: End, value: Int) -> Int:
        """The size of the strip whose greatest magnitude is ``value``, or 0 if there is none."""
        return self._sizes[2 * end.mirror(value) + 1 - end.mirrored]

    @cython.cfunc
    @cython.exceptval(check=False)
    def size(self, end: End, first: Int) -> Int:
        """The size of the strip that begins with ``first``."""
        return max(self.size_above(end, abs(first)), self.size_below(end, abs(first)))

    @cython.cfunc
    @cython.exceptval(check=False)
    def last(self, end: End, first: Int) -> Int:
        """The other end of the strip that begins with ``first``."""
        start: Int = abs(first)
        above = self.size_above(end, start)
        other = self._wrapped(start + above - 1 if above else start - self.size_below(end, start) + 1)
        return other if first > 0 else -other

    @cython.cfunc
    @cython.exceptval(check=False)
    def below(self, value: Int) -> Int:
        """What precedes ``value`` in an upward strip."""
        if self.cyclic and value == 1:
            return self.n
        if self.cyclic and value == -self.n:
            return -1
        return value - 1

    @cython.cfunc
    @cython.exceptval(check=False)
    def above(self, value: Int) -> Int:
        """What follows a positive ``value`` in an upward strip."""
        return 1 if self.cyclic and value == self.n else value + 1

    @cython.cfunc
    @cython.exceptval(check=False)
    def adjacent(self, left: Int, right: Int) -> bool:
        """Whether there is no breakpoint between these two when they are neighbours."""
        return left == self.below(right) or (self.either_way and right == self.below(left))

    @cython.cfunc
    @cython.exceptval(check=False)
    def join(self, end: End, left: Int, right: Int) -> Void:
        """Record that ``left`` now stands just before ``right``, and merge their strips if they fit."""
        if end.mirrored:
            self._join(end.mirror(right), end.mirror(left))
        else:
            self._join(left, right)

    @cython.cfunc
    @cython.exceptval(check=False)
    def _join(self, left: Int, right: Int) -> Void:
        if left == 0 or right > self.n:
            return
        if left == self.below(right):
            self._merge(left if left > 0 else -right, right if left > 0 else -left)
        elif self.either_way and right == self.below(left):
            self._merge(right, left)

    @cython.cfunc
    @cython.exceptval(check=False)
    def _merge(self, low: Int, high: Int) -> Void:
        sizes = self._sizes
        lower, upper = sizes[2 * low + 1], sizes[2 * high]
        sizes[2 * low + 1] = sizes[2 * high] = 0
        sizes[2 * self._wrapped(low - lower + 1)] = lower + upper
        sizes[2 * self._wrapped(high + upper - 1) + 1] = lower + upper
        self.count -= 1

    @cython.cfunc
    @cython.exceptval(check=False)
    def _wrapped(self, value: Int) -> Int:
        return value + self.n if value < 1 else value - self.n if value > self.n else value
