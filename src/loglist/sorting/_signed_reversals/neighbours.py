"""The two extremities that meet in each gap. ``_breakpoint_graph`` defines these terms."""

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int
    from loglist.sorting._arrays import Arena, Ints


@cython.final
@cython.cclass
class Neighbours:
    """Which extremities share a gap. This depends only on the arcs closed so far, not on positions."""

    _arena: Arena
    arcs: Int
    beside: Ints

    def __init__(self, values: list[int]) -> None:
        self._arena, self.arcs = Arena(), len(values) + 1
        self.beside = beside = self._arena.zeros(2 * self.arcs)
        head: Int = 0
        for place in range(self.arcs):
            value: Int = values[place] if place < len(values) else self.arcs
            tail = 2 * value - 1 if value > 0 else -2 * value
            beside[head], beside[tail] = tail, head
            head = 2 * value if value > 0 else -2 * value - 1

    def close(self, arc: Int) -> Int:
        """Record a reversal that closes ``arc``. Return an extremity in the other gap that it creates."""
        left, right = self.beside[2 * arc], self.beside[2 * arc + 1]
        self.beside[left], self.beside[right] = right, left
        self.beside[2 * arc], self.beside[2 * arc + 1] = 2 * arc + 1, 2 * arc
        return left

    def open_arcs(self) -> list[int]:
        return [arc for arc in range(self.arcs) if self.beside[2 * arc] != 2 * arc + 1]

    def condensed(self, arcs: list[int]) -> list[int]:
        """The permutation with each strip as one element, so that its arc i is ``arcs[i]``.

        ``arcs`` are all the open arcs, in order; there must be some.
        """
        arena = Arena()
        numbers = arena.zeros(self.arcs)
        for number in range(len(arcs)):
            arc: Int = arcs[number]
            numbers[arc] = number
        values = []
        extremity: Int = 2 * arcs[0]
        for _ in range(len(arcs) - 1):
            extremity = self.beside[extremity]
            number = numbers[extremity >> 1]
            if extremity & 1:
                values.append(number + 1)
                extremity = 2 * arcs[number + 1]
            else:
                values.append(-number)
                extremity = 2 * arcs[number - 1] + 1
        return values
