"""Repairs a plan that ends with all elements positive but unsorted.

Each leftover component was made unoriented by an unsafe reversal. That is the last reversal that *touches*
the component: its two gaps lie in different parts of it. The component's arcs can be closed just before that
reversal, two at a time, and the rest of the plan stays valid.

In the permutation that the plan ends with, closing such a pair of arcs is a block interchange. So the repair
needs no signs, and undoes no moves. docs/signed-reversals.md gives the argument.
"""

from __future__ import annotations

from array import array
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable
from typing import TYPE_CHECKING

from loglist._loader import COMPILED
from loglist.sorting._permutation import SequenceFactory

if COMPILED and not TYPE_CHECKING:
    from loglist.sorting._compiled import Neighbours, Permutation, component_spans
else:
    from loglist.sorting._permutation import Permutation
    from loglist.sorting._signed_reversals.hurdles import component_spans
    from loglist.sorting._signed_reversals.neighbours import Neighbours

_OUTSIDE = -1


def missing_arcs(
    plan: list[int],
    partners: list[int],
    leftovers: Leftovers,
    make_sequence: SequenceFactory,
    tick: Callable[[], object],
) -> dict[int, list[int]]:
    """Map indices of ``plan`` to the arcs that must be closed just before them. O(n log n).

    ``partners`` has the result of ``Neighbours.close`` for each planned reversal.
    """
    missing: dict[int, list[int]] = defaultdict(list)
    for place in reversed(range(len(plan))):
        if not leftovers.unsorted:
            break
        tick()
        while (ring := leftovers.take_touched(plan[place], partners[place])) is not None:
            missing[place] += _Component(*ring, make_sequence).closing_order(tick)
    return missing


class Leftovers:
    """The components of a positive permutation, ``values``, that was condensed to the open ``arcs``.

    A *point* says where a reversal cuts: 2p is inside the element at position p, and 2g + 1 is in gap g.
    """

    def __init__(self, values: list[int], arcs: list[int]) -> None:
        self._arcs = arcs
        # Arrays save memory, because the leftovers can be as large as the input.
        self._order = array("i", [0, *values, len(arcs)])
        self._positions = array("i", [0]) * len(self._order)
        for position, value in enumerate(self._order):
            self._positions[value] = position
        self._names, last_gaps = (array("i", gaps) for gaps in component_spans(values))
        # The gaps of each component not yet taken, and the innermost component around each position.
        self.unsorted: dict[int, array[int]] = {}
        self._around = array("i", [_OUTSIDE])
        for gap, name in enumerate(self._names):
            if gap == name:
                self.unsorted[name] = array("i")
            self.unsorted[name].append(gap)
            self._around.append(self._around[name] if gap == last_gaps[gap] else name)

    def take_touched(self, arc: int, partner: int) -> tuple[list[int], int] | None:
        """Remove a component that is touched by the reversal between closed ``arc`` and ``partner``.

        Return its arcs, in the circular order of their heads and starting from ``arc``. Also return the index
        of the arc in whose gap the reversal ends. Return None if the reversal touches no component.
        """
        one, other = self._point(2 * arc), self._point(partner)
        if one == other:
            return None
        # Of two components, the one that begins later cannot hold the other's point.
        name = max(self._innermost(one), self._innermost(other))
        if name == _OUTSIDE:
            return None
        gaps = self.unsorted[name]
        first, second = self._point_within(name, one), self._point_within(name, other)
        if first == second:
            return None
        del self.unsorted[name]
        ring = [self._arcs[self._order[gap]] for gap in gaps]
        origin, target = ring[first // 2], ring[second // 2]
        if second % 2 == 0:
            # The reversal ends inside a strip, and a closed arc marks the place.
            target = partner // 2
            ring.insert(second // 2, target)
        start = ring.index(origin)
        ring = ring[start:] + ring[:start]
        return ring, ring.index(target)

    def _point(self, extremity: int) -> int:
        number = bisect_left(self._arcs, extremity // 2)
        if number == len(self._arcs) or self._arcs[number] != extremity // 2:
            return 2 * self._positions[number]
        return 2 * self._positions[number + 1] - 1 if extremity % 2 else 2 * self._positions[number] + 1

    def _point_within(self, name: int, point: int) -> int:
        """The same point, on the circle that the component forms alone."""
        gaps = self.unsorted[name]
        in_own_gap = point % 2 == 1 and self._names[point // 2] == name
        return 2 * (bisect_left(gaps, point // 2) % len(gaps)) + in_own_gap

    def _innermost(self, point: int) -> int:
        name = (self._names if point % 2 else self._around)[point // 2]
        taken = []
        while name != _OUTSIDE and name not in self.unsorted:
            taken.append(name)
            name = self._around[name]
        # Path compression keeps deeply nested components at O(log n) a call, amortized.
        for each in taken:
            self._around[each] = name
        return name


class _Component:
    """One component as a permutation of its own, starting where the unsafe reversal closed its arc."""

    def __init__(self, ring: list[int], target: int, make_sequence: SequenceFactory) -> None:
        arcs = sorted(ring)
        origin = bisect_left(arcs, ring[0])
        self._arcs = arcs[origin:] + arcs[:origin]
        values = [(bisect_left(arcs, arc) - origin) % len(arcs) for arc in ring]
        self._target = 2 * values[target]
        # The first is 0, the frame.
        del values[0]
        self._neighbours = Neighbours(values)
        self._permutation = Permutation(values, make_sequence)
        # A stack of reversals not yet put in order: the arc, then an extremity in the other gap.
        self._pending = array("i")

    def closing_order(self, tick: Callable[[], object]) -> list[int]:
        """The arcs to close before the unsafe reversal. An inserted reversal may itself need a repair."""
        backwards = []
        self._clear(self._target, tick)
        while self._pending:
            partner, arc = self._pending.pop(), self._pending.pop()
            self._clear(2 * arc, tick)
            self._clear(partner, tick)
            backwards.append(self._arcs[arc])
        return backwards[::-1]

    def _clear(self, extremity: int, tick: Callable[[], object]) -> None:
        """Close pairs of arcs until none passes over the gap that holds ``extremity``."""
        tick()
        while (first := self._arc_over(self._gap(extremity))) is not None:
            start, stop = sorted((self._gap(2 * first), self._gap(2 * first + 1)))
            # If x is the greatest element under an arc, x + 1 lies outside it, so arc x crosses it.
            second = self._permutation.order.max(start, stop)
            i, j, k, l = sorted((start, stop, self._gap(2 * second), self._gap(2 * second + 1)))
            self._permutation.order.swap(i, j, k, l)
            for arc in (first, second):
                partner = self._neighbours.close(arc)
                self._pending.extend((arc, partner))
                if extremity // 2 == arc:
                    extremity = partner
            tick()

    def _gap(self, extremity: int) -> int:
        return self._permutation.pos((extremity + 1) // 2) - extremity % 2

    def _arc_over(self, gap: int) -> int | None:
        """An open arc with an extremity on each side of the middle of ``gap``."""
        sequence = self._permutation.order
        greatest: int = sequence.max(0, gap) if gap else 0
        if self._permutation.pos(greatest + 1) != self._permutation.pos(greatest) + 1:
            return greatest
        if greatest == gap:
            return None
        least: int = sequence.min(gap, len(sequence))
        return least - 1
