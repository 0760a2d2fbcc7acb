"""Oriented reversals, each of which closes an arc. They are made without testing whether they are safe."""

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int
    from loglist.sorting._permutation import SequenceFactory, SignedPermutation
    from loglist.sorting._progress import Report

# Sweeping stops when a sweep closes less than one open arc in this many. So all sweeps together visit at most
# 8(n + 1) arcs.
_ARC_SWEEP_SHARE = cython.declare(Int, 8)


@cython.final
@cython.cclass
class OrientedSorter:
    """A permutation, and the ``plan``: the arcs to close after its hurdles are cleared, in order."""

    permutation: SignedPermutation
    plan: list[int]
    _distance: Int
    _progress: Report
    _ticks: Int

    def __init__(
        self, permutation: SignedPermutation, plan: list[int], distance: Int, progress: Report
    ) -> None:
        self.permutation, self.plan = permutation, plan
        self._distance, self._progress = distance, progress
        self._ticks = 0

    @cython.ccall
    def tick(self) -> None:
        self._ticks += 1
        if self._ticks & 1023 == 0:
            # Planning a move and making it count half each.
            self._progress((len(self.plan) + len(self.permutation.moves)) // 2, self._distance)

    @cython.ccall
    def reverse_between(self, one: Int, other: Int) -> None:
        """Reverse the range between the gaps that hold two extremities."""
        self._reverse_gaps(self._gap(one), self._gap(other))

    @cython.cfunc
    def _gap(self, extremity: Int) -> Int:
        position = self.permutation.pos((extremity + 1) >> 1)
        return _gap_before(position) if extremity & 1 else _gap_after(position)

    @cython.cfunc
    def _reverse_gaps(self, one: Int, other: Int) -> None:
        self.tick()
        self.permutation.reverse(min(one, other) + 1, max(one, other))

    def sweep(self, arcs: list[int]) -> None:
        """Go through the open ``arcs``, and close each that is oriented. Repeat while enough of them close.

        This needs only ranks, which cost far less than the range minima of ``plan_rest``.
        """
        while arcs:
            left_open = self._sweep_once(arcs)
            if (len(arcs) - len(left_open)) * _ARC_SWEEP_SHARE < len(arcs):
                break
            arcs = left_open

    @cython.cfunc
    def _sweep_once(self, arcs: list[int]) -> list[int]:
        left_open = []
        known: Int = 0
        high: Int = 0
        arc: Int
        for arc in arcs:
            # The higher element of one arc is often the lower of the next.
            low = high if arc == known else self.permutation.pos(arc)
            known = arc + 1
            high = self.permutation.pos(known)
            if (low < 0) != (high < 0):
                one, other = _gap_after(low), _gap_before(high)
                self._reverse_gaps(one, other)
                self.plan.append(arc)
                if min(one, other) < abs(high) <= max(one, other):
                    high = low + 1
            else:
                self.tick()
                if high != low + 1:
                    left_open.append(arc)
        return left_open

    def plan_rest(self, values: list[int], arcs: list[int], make_sequence: SequenceFactory) -> None:
        """Plan reversals until no element is negative. ``values`` is the permutation condensed to ``arcs``.

        If -x is the negative element of least magnitude, then x - 1 is positive, so the arc between them is
        oriented. Storing each element as sign * (limit - magnitude) makes -x the minimum.
        """
        limit = len(values) + 1
        value: Int
        sequence = make_sequence([limit - each if each > 0 else -limit - each for each in values])
        handles = [None] * limit
        for value, handle in zip(values, sequence.handles(), strict=True):
            handles[abs(value)] = handle
        while True:
            least: Int = sequence.min()
            if least > 0:
                return
            negative = limit + least
            one: Int = sequence.rank(handles[negative]) + 1
            other: Int = sequence.rank(handles[negative - 1]) + 1 if negative > 1 else 0
            start, stop = min(one, other), max(one, other)
            sequence.reverse(start, stop)
            sequence.negate(start, stop)
            self.plan.append(arcs[negative - 1])
            self.tick()

    def undo(self, count: Int) -> None:
        """Take back the last ``count`` moves."""
        moves = self.permutation.moves
        for _ in range(count):
            i, j = moves.pop().positions
            self._reverse_gaps(i - 1, j)
            moves.pop()

    def close(self, arcs: list[int]) -> None:
        """Close ``arcs`` in order. Each must be oriented when its turn comes."""
        for arc in arcs:
            self.reverse_between(2 * arc, 2 * arc + 1)


@cython.cfunc
@cython.exceptval(check=False)
def _gap_after(signed_position: Int) -> Int:
    """The gap at the head of an element."""
    return signed_position if signed_position >= 0 else -signed_position - 1


@cython.cfunc
@cython.exceptval(check=False)
def _gap_before(signed_position: Int) -> Int:
    """The gap at the tail of an element."""
    return signed_position - 1 if signed_position > 0 else -signed_position
