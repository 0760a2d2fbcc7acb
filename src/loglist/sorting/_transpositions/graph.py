"""The cycle graph of a permutation that is being sorted, and the sweep for gaining moves."""

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int
    from loglist.sorting._arrays import Arena, Ints
    from loglist.sorting._cycles import edge_successors
    from loglist.sorting._permutation import Permutation, SequenceFactory
    from loglist.sorting._progress import Report

# Sweeping stops when a round closes less than one open edge in this many. The rounds therefore shrink
# geometrically, and take O(n) probes in all.
_EDGE_SWEEP_SHARE = cython.declare(Int, 32)


@cython.final
@cython.cclass
class CycleGraph(Permutation):
    """A permutation with its cycles. ``_cycles`` defines edges and their successors.

    An edge that is its own successor is *closed*: it lies between x and x + 1, and no move cuts it. The other
    edges are *open*. A move *gains* if it adds two odd cycles, which lowers the lower bound by one.
    """

    progress: Report
    successor: Ints
    unclosed: Int
    _probes: Int
    _arena: Arena

    def __init__(self, values: list[int], make_sequence: SequenceFactory, progress: Report) -> None:
        Permutation.__init__(self, values, make_sequence)
        self.progress, self._arena = progress, Arena()
        self.successor = edge_successors(values, self._arena)
        self.unclosed = self._probes = 0
        for edge in range(1, self.n + 2):
            self.unclosed += self.successor[edge] != edge

    @property
    def edges(self) -> range:
        return range(1, self.n + 2)

    @property
    def open_count(self) -> Int:
        return self.unclosed

    @cython.ccall
    def is_open(self, edge: Int) -> bool:
        return self.successor[edge] != edge

    def open_edges(self) -> list[int]:
        return [edge for edge in range(1, self.n + 2) if self.successor[edge] != edge]

    def cycle(self, edge: Int) -> list[int]:
        """The edges of a cycle in their order, from ``edge`` on."""
        edges, other = [edge], self.successor[edge]
        while other != edge:
            edges.append(other)
            other = self.successor[other]
        return edges

    def is_oriented(self, a: Int) -> bool:
        """Whether ``a`` and the next two edges of its cycle are in left-to-right order, up to rotation."""
        b = self.successor[a]
        return _rising(self.pos(a), self.pos(b), self.pos(self.successor[b]))

    def shape(self, edges: list[int]) -> tuple[bytes, list[int], list[int]]:
        """Take the edges of whole cycles. Return their shape, then edges and positions from the left."""
        edge_at = {self.pos(edge): edge for edge in edges}
        positions = sorted(edge_at)
        edges = [edge_at[position] for position in positions]
        number = {edge: count for count, edge in enumerate(edges)}
        return bytes([number[self.successor[edge]] for edge in edges]), edges, positions

    def play(self, edges: list[int], moves: list[tuple[int, int, int]]) -> None:
        """Make moves that were found on a shape; ``edges`` are that shape's, in its order."""
        for i, j, k in moves:
            self.cut(edges[i], edges[j], edges[k])
            moved = edges[:i] + edges[j:k] + edges[i:j] + edges[k:]
            edges = [edge for edge in moved if self.is_open(edge)]

    @cython.ccall
    def cut(self, a: Int, b: Int, c: Int) -> None:
        """Make the one transposition that cuts three open edges, given in any order."""
        i, j, k = self.pos(a), self.pos(b), self.pos(c)
        self._tick()
        if _rising(i, j, k):
            self._cut(a, b, c, i, j, k)
        else:
            self._cut(a, c, b, i, k, j)

    @cython.cfunc
    def _cut(self, a: Int, b: Int, c: Int, i: Int, j: Int, k: Int) -> Int:
        """Cut three edges whose positions satisfy ``_rising``. Return the new position of ``a``."""
        after_a, after_b, after_c = self.successor[a], self.successor[b], self.successor[c]
        self.successor[a], self.successor[b], self.successor[c] = after_c, after_a, after_b
        self.unclosed -= (after_c == a) + (after_a == b) + (after_b == c)
        if i < j < k:
            self.transpose(i, j, k)
            return i + k - j
        if j < k < i:
            self.transpose(j, k, i)
            return i
        self.transpose(k, i, j)
        return k

    def pair_two_cycles(self) -> None:
        """Make a 3-cycle of every two 2-cycles. Cutting any three of their four edges gains."""
        waiting: Int = 0
        for a in range(1, self.n + 2):
            b = self.successor[a]
            if a < b and self.successor[b] == a:
                if waiting:
                    self.cut(a, b, waiting)
                waiting = 0 if waiting else a

    def sweep(self, edges_left: Int) -> None:
        """Cut oriented triples of consecutive edges, until at most ``edges_left`` are open or few close."""
        while self.unclosed > edges_left:
            before = self.unclosed
            probed = bytearray(self.n + 2)
            for edge in range(1, self.n + 2):
                if self.successor[edge] != edge and not probed[edge]:
                    self._sweep_cycle(edge, probed, edges_left)
            if (before - self.unclosed) * _EDGE_SWEEP_SHARE < before:
                break

    @cython.cfunc
    def _sweep_cycle(self, a: Int, probed: bytearray, edges_left: Int) -> None:
        """Slide a window of three edges once round a cycle. A move closes the last two of them."""
        i: Int = 0
        j: Int = 0
        while not probed[a] and self.unclosed > edges_left:
            b = self.successor[a]
            c = self.successor[b]
            if c == a:
                break
            self._tick()
            i, j = i or self.pos(a), j or self.pos(b)
            k = self.pos(c)
            if _rising(i, j, k):
                i, j = self._cut(a, b, c, i, j, k), 0
            else:
                probed[a] = 1
                a, i, j = b, j, k

    @cython.cfunc
    def _tick(self) -> None:
        self._probes += 1
        if not self._probes & 1023:
            self.progress(self.n + 1 - self.unclosed, self.n + 1)


@cython.cfunc
@cython.exceptval(check=False)
def _rising(i: Int, j: Int, k: Int) -> bool:
    """Whether some rotation of three different positions is in increasing order."""
    return (i < j) + (j < k) + (k < i) == 2
