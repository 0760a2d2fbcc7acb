"""Signs for lone elements that give the breakpoint graph many cycles, and a bound on how many it can have.

Element v has four *ports*: 4v and 4v + 1 face its left and right neighbours, and 4v + 2 and 4v + 3 face v - 1
and v + 1. A sign pairs each of the first two with one of the last two. *Links* join the ports of elements
that are still *free*, through all that have a sign, so giving a sign is O(1) and may close a cycle.
"""

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int, Int64, Void
    from loglist.sorting._arrays import Arena, Ints
    from loglist.sorting._progress import Report

# A multiple of every length that a cycle is searched to, so that shares of a cycle are whole numbers.
_WHOLE_CYCLE = cython.declare(Int, 720720)


@cython.final
@cython.cclass
class Decomposition:
    """Chooses the ``signs`` that are 0, by value, for the unsigned ``order`` of 1..n.

    Every choice is tried for a linked group of up to ``most_tried`` free elements. In a larger group, cycles
    are taken from the shortest up to ``longest`` links, which is at most 15. O(n) for fixed limits.
    """

    n: Int
    signs: Ints
    # No choice of signs has more.
    most_cycles: Int
    _cycles: Int
    _arena: Arena
    _links: Ints
    _waiting: Ints
    _group: Ints
    _best_cycles: Int
    _best_choice: Int64
    # The search for a cycle names a port p as 2p or 2p + 1, by the direction in which it got there.
    _queue: Ints
    _marks: Ints
    _parents: Ints
    _depths: Ints
    _meeting: Int
    _other_meeting: Int

    def __init__(self, n: Int) -> None:
        self.n = n
        self._arena = arena = Arena()
        self._links, self._waiting = arena.zeros(4 * n + 8), arena.zeros(4 * n + 8)
        self._group = arena.zeros(n + 1)
        self._marks = arena.zeros(8 * n + 16)
        # Each direction doubles at most seven times.
        room: Int = min(8 * n + 16, 512)
        self._queue, self._depths, self._parents = arena.zeros(room), arena.zeros(room), arena.zeros(room)

    @cython.cfunc
    def choose(self, order: Ints, signs: Ints, most_tried: Int, longest: Int, progress: Report) -> None:
        self.signs, self._cycles = signs, 0
        self._link_up(order)
        for value in range(1, self.n + 1):
            self._settle(value)
        self._solve_small_groups(most_tried, progress)
        self.most_cycles = self._cycles + self._cycles_at_most(longest, progress)

    @cython.cfunc
    def take_short_cycles(self, longest: Int, first: Int, progress: Report) -> None:
        """Give every free element a sign, going round the values from ``first`` on."""
        for length in range(2, longest + 2):
            for step in range(self.n):
                if step & 1023 == 0:
                    progress(length * self.n + step, (longest + 2) * self.n)
                value = (first + step) % self.n + 1
                for port in range(4 * value, 4 * value + 4):
                    if self.signs[value] or (length <= longest and self._links[port] < port):
                        continue
                    if self._shortest_cycle(port, min(length, longest)) <= min(length, longest):
                        self._take_cycle()
                # In the last round any sign will do: it draws the other elements closer together.
                if length > longest:
                    self._give(value, 1)

    @cython.cfunc
    @cython.exceptval(check=False)
    def _link_up(self, order: Ints) -> Void:
        links, n = self._links, self.n
        left: Int = 0
        for place in range(n + 1):
            right: Int = order[place] if place < n else n + 1
            links[4 * left + 1], links[4 * right] = 4 * right, 4 * left + 1
            links[4 * place + 3], links[4 * place + 6] = 4 * place + 6, 4 * place + 3
            left = right
        self._cycles += self._pair(1, 3)
        self._cycles += self._pair(4 * n + 4, 4 * n + 6)
        for value in range(1, n + 1):
            if self.signs[value]:
                self._cycles += self._pair_ports(value, self.signs[value])

    @cython.cfunc
    @cython.exceptval(check=False)
    def _pair(self, one: Int, other: Int) -> Int:
        """Make one link of two ports' links, and count the cycle if they were the same."""
        links = self._links
        left, right = links[one], links[other]
        links[left], links[right] = right, left
        return left == other

    @cython.cfunc
    @cython.exceptval(check=False)
    def _pair_ports(self, value: Int, sign: Int) -> Int:
        below = 4 * value + 2 if sign > 0 else 4 * value + 3
        closed = self._pair(4 * value, below)
        return closed + self._pair(4 * value + 1, below ^ 1)

    @cython.cfunc
    @cython.exceptval(check=False)
    def _unpair_ports(self, value: Int, sign: Int) -> Void:
        """Undo the latest ``_pair_ports``, which left the element's own ports as they were."""
        links = self._links
        below = 4 * value + 2 if sign > 0 else 4 * value + 3
        left, right = links[4 * value + 1], links[below ^ 1]
        links[left], links[right] = 4 * value + 1, below ^ 1
        left, right = links[4 * value], links[below]
        links[left], links[right] = 4 * value, below

    @cython.cfunc
    @cython.exceptval(check=False)
    def _closing_sign(self, value: Int) -> Int:
        """The sign that closes a cycle at once, or 0. It is the better one, whatever the other signs are."""
        left, right = self._links[4 * value] - 4 * value, self._links[4 * value + 1] - 4 * value
        return 1 if left == 2 or right == 3 else -1 if left == 3 or right == 2 else 0

    @cython.cfunc
    @cython.exceptval(check=False)
    def _settle(self, value: Int) -> Void:
        if not self.signs[value] and self._closing_sign(value):
            self._give(value, self._closing_sign(value))

    @cython.cfunc
    @cython.exceptval(check=False)
    def _give(self, value: Int, sign: Int) -> Void:
        """Give a free element a sign, and then the closing sign to each element that has got one."""
        waiting = self._waiting
        count: Int = 0
        while True:
            if sign and not self.signs[value]:
                for port in range(4 * value, 4 * value + 4):
                    waiting[count] = self._links[port] >> 2
                    count += 1
                self.signs[value] = sign
                self._cycles += self._pair_ports(value, sign)
            if not count:
                return
            count -= 1
            value = waiting[count]
            sign = self._closing_sign(value)

    @cython.cfunc
    def _solve_small_groups(self, most_tried: Int, progress: Report) -> None:
        group, arena = self._group, Arena()
        seen = arena.zeros(self.n + 1)
        for start in range(1, self.n + 1):
            if self.signs[start] or seen[start]:
                continue
            group[0], seen[start] = start, 1
            size: Int = 1
            done: Int = 0
            while done < size:
                for port in range(4 * group[done], 4 * group[done] + 4):
                    value = self._links[port] >> 2
                    if not seen[value]:
                        group[size], seen[value] = value, 1
                        size += 1
                done += 1
            if size <= most_tried:
                progress(0, self.n)
                self._best_cycles = 0
                self._try_signs(0, size, 0, 0)
                for member in range(size):
                    self.signs[group[member]] = -1 if self._best_choice >> member & 1 else 1
                self._cycles += self._best_cycles

    @cython.cfunc
    @cython.exceptval(check=False)
    def _try_signs(self, member: Int, size: Int, cycles: Int, choice: Int64) -> Void:
        """Find the best signs for the members from this one on. A set bit of ``choice`` is a minus."""
        if member == size:
            if cycles > self._best_cycles:
                self._best_cycles, self._best_choice = cycles, choice
            return
        value = self._group[member]
        closing = self._closing_sign(value)
        minus: Int64
        for minus in range(2):
            sign = 1 - 2 * minus
            if closing != -sign:
                closed = self._pair_ports(value, sign)
                self._try_signs(member + 1, size, cycles + closed, choice | minus << member)
                self._unpair_ports(value, sign)

    @cython.cfunc
    def _cycles_at_most(self, longest: Int, progress: Report) -> Int:
        """A link is at most one part in k of a cycle, if no cycle through it has fewer than k links."""
        shares: Int64 = 0
        for value in range(1, self.n + 1):
            if value & 1023 == 0:
                progress(value, (longest + 2) * self.n)
            for port in range(4 * value, 4 * value + 4):
                if not self.signs[value] and port < self._links[port]:
                    shares += _WHOLE_CYCLE // self._shortest_cycle(port, longest)
        return shares // _WHOLE_CYCLE

    @cython.cfunc
    @cython.exceptval(check=False)
    def _shortest_cycle(self, port: Int, longest: Int) -> Int:
        """The fewest links of a closed walk through a port's link, or ``longest`` + 1 if that is more.

        The search is breadth-first, in both directions by turns. A walk may pass an element with both signs.
        """
        links, queue, marks, depths = self._links, self._queue, self._marks, self._depths
        queue[0], queue[1] = 2 * port, 2 * links[port] + 1
        marks[queue[0]], marks[queue[1]] = 0, 1
        depths[0] = depths[1] = 0
        size: Int = 2
        head: Int = 0
        while head < size:
            direction, depth = queue[head] & 1, depths[head] + 1
            if 2 * depth + direction > longest:
                break
            for turn in range(2):
                arrival = links[(queue[head] >> 1) ^ 2 ^ turn]
                state = 2 * arrival + direction
                # A mark is a place in the queue, and counts only if the queue agrees.
                if marks[state] < size and queue[marks[state]] == state:
                    continue
                queue[size], depths[size], self._parents[size], marks[state] = state, depth, head, size
                size += 1
                for other_turn in range(2):
                    facing = 2 * (arrival ^ 2 ^ other_turn) + 1 - direction
                    if marks[facing] < size and queue[marks[facing]] == facing:
                        self._meeting, self._other_meeting = size - 1, marks[facing]
                        return depth + depths[marks[facing]] + 1
            head += 1
        return longest + 1

    @cython.cfunc
    @cython.exceptval(check=False)
    def _take_cycle(self) -> Void:
        """Give the signs that the walk just found asks for."""
        queue, path = self._queue, self._group
        # The signs are worked out first, because giving them changes the links.
        path[0] = _signed_passage(queue[self._meeting] >> 1, queue[self._other_meeting] >> 1)
        count: Int = 1
        for direction in range(2):
            entry = self._other_meeting if direction else self._meeting
            while entry > 1 and count <= self.n:
                parent = self._parents[entry]
                path[count] = _signed_passage(queue[parent] >> 1, self._links[queue[entry] >> 1])
                count, entry = count + 1, parent
        for step in range(count):
            self._give(abs(path[step]), 1 if path[step] > 0 else -1)


@cython.cfunc
@cython.exceptval(check=False)
def _signed_passage(one: Int, other: Int) -> Int:
    """The element, with the sign that pairs these two of its ports."""
    return one >> 2 if one ^ other == 2 else -(one >> 2)
