"""The neighbours of each element. A move updates them in O(1), and a query needs no call on the sequence."""

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int, Void
    from loglist.sorting._arrays import Arena, Ints


@cython.final
@cython.cclass
class Links:
    """The framed permutation, linked in both directions: if y follows x, then -x follows -y.

    A move is given by the elements just before its cuts, in either direction. Reversals are signed.
    """

    _arena: Arena
    _followers: Ints

    def __init__(self, values: list[int]) -> None:
        self._arena = Arena()
        self._followers = self._arena.zeros(2 * len(values) + 4)
        left: Int = 0
        right: Int
        for right in values:
            self._link(left, right)
            left = right
        self._link(left, len(values) + 1)

    @cython.cfunc
    @cython.exceptval(check=False)
    def follower(self, value: Int) -> Int:
        return self._followers[_link_slot(value)]

    @cython.cfunc
    @cython.exceptval(check=False)
    def _link(self, left: Int, right: Int) -> Void:
        self._followers[_link_slot(left)], self._followers[_link_slot(-right)] = right, -left

    @cython.cfunc
    @cython.exceptval(check=False)
    def transpose(self, x: Int, y: Int, z: Int) -> Void:
        after_x, after_y, after_z = self.follower(x), self.follower(y), self.follower(z)
        self._link(x, after_y)
        self._link(z, after_x)
        self._link(y, after_z)

    @cython.cfunc
    @cython.exceptval(check=False)
    def reverse(self, x: Int, y: Int) -> Void:
        after_x, after_y = self.follower(x), self.follower(y)
        self._link(x, -y)
        self._link(-after_x, after_y)


@cython.cfunc
@cython.exceptval(check=False)
def _link_slot(value: Int) -> Int:
    """2x for x and 2x - 1 for -x, which share a cache line."""
    return (2 * value) ^ (value >> 31)
