"""Signs for singletons that give the breakpoint graph many cycles, and an upper bound on its cycles.

Element v has four *ports*. Ports 4v and 4v + 1 face its left and right neighbours, and ports 4v + 2 and 4v +
3 face the values v - 1 and v + 1. Giving v a sign pairs each of the first two with one of the last two.

An element is *free* until it has a sign. A *path* leads from a port of a free element, through elements that
have signs, to another such port. Only its two ports are stored, so giving a sign is O(1): it joins paths, or
closes a path into a cycle. The length of a cycle is its number of paths.
"""

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int, Int64, Void
    from loglist.sorting._arrays import Arena, Ints
    from loglist.sorting._progress import Report

# Divisible by every length up to 16, so that fractions of a cycle can be counted in whole numbers.
_WHOLE_CYCLE = cython.declare(Int, 720720)


@cython.final
@cython.cclass
class Decomposition:
    """Fills in the entries of ``signs``, indexed by value, that are 0.

    Paths connect the free elements into groups. For a group of up to ``largest_group`` elements, every choice
    of signs is tried. In a larger group, cycles are taken greedily, from the shortest up to a length of
    ``longest_cycle``, which must be at most 15. O(n) for fixed limits.
    """

    n: Int
    signs: Ints
    # No choice of signs gives more cycles than this.
    most_cycles: Int
    _cycles: Int
    _arena: Arena
    _other_port: Ints
    _waiting: Ints
    _group: Ints
    _best_cycles: Int
    _best_choice: Int64
    # The search for a cycle runs in two directions, and stores port p as 2p or 2p + 1 accordingly.
    _queue: Ints
    _marks: Ints
    _parents: Ints
    _depths: Ints
    _meeting: Int
    _other_meeting: Int

    def __init__(self, n: Int) -> None:
        self.n = n
        self._arena = arena = Arena()
        self._other_port, self._waiting = arena.zeros(4 * n + 8), arena.zeros(4 * n + 8)
        self._group = arena.zeros(n + 1)
        self._marks = arena.zeros(8 * n + 16)
        # The search's frontier doubles at most seven times in each direction.
        room: Int = min(8 * n + 16, 512)
        self._queue, self._depths, self._parents = arena.zeros(room), arena.zeros(room), arena.zeros(room)

    @cython.cfunc
    def choose(
        self, order: Ints, signs: Ints, largest_group: Int, longest_cycle: Int, progress: Report
    ) -> None:
        self.signs, self._cycles = signs, 0
        self._connect_ports(order)
        for value in range(1, self.n + 1):
            self._give_closing_sign(value)
        self._solve_small_groups(largest_group, progress)
        self.most_cycles = self._cycles + self._cycles_at_most(longest_cycle, progress)

    @cython.cfunc
    def take_short_cycles(self, longest_cycle: Int, first: Int, progress: Report) -> None:
        """Give every free element a sign. Each round goes through the values, starting after ``first``."""
        for length in range(2, longest_cycle + 2):
            for step in range(self.n):
                if step & 1023 == 0:
                    progress(length * self.n + step, (longest_cycle + 2) * self.n)
                value = (first + step) % self.n + 1
                for port in range(4 * value, 4 * value + 4):
                    if self.signs[value] or (length <= longest_cycle and self._other_port[port] < port):
                        continue
                    if self._shortest_cycle(port, min(length, longest_cycle)) <= min(length, longest_cycle):
                        self._take_cycle()
                # The last round gives an arbitrary sign. That joins paths, and so shortens other cycles.
                if length > longest_cycle:
                    self._give_sign(value, 1)

    @cython.cfunc
    @cython.exceptval(check=False)
    def _connect_ports(self, order: Ints) -> Void:
        other_port, n = self._other_port, self.n
        left: Int = 0
        for place in range(n + 1):
            right: Int = order[place] if place < n else n + 1
            other_port[4 * left + 1], other_port[4 * right] = 4 * right, 4 * left + 1
            other_port[4 * place + 3], other_port[4 * place + 6] = 4 * place + 6, 4 * place + 3
            left = right
        self._cycles += self._pair(1, 3)
        self._cycles += self._pair(4 * n + 4, 4 * n + 6)
        for value in range(1, n + 1):
            if self.signs[value]:
                self._cycles += self._pair_ports(value, self.signs[value])

    @cython.cfunc
    @cython.exceptval(check=False)
    def _pair(self, one: Int, other: Int) -> Int:
        """Join the paths at two ports. Return 1 if they were the same path, which is now a cycle."""
        other_port = self._other_port
        left, right = other_port[one], other_port[other]
        other_port[left], other_port[right] = right, left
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
        other_port = self._other_port
        below = 4 * value + 2 if sign > 0 else 4 * value + 3
        left, right = other_port[4 * value + 1], other_port[below ^ 1]
        other_port[left], other_port[right] = 4 * value + 1, below ^ 1
        left, right = other_port[4 * value], other_port[below]
        other_port[left], other_port[right] = 4 * value, below

    @cython.cfunc
    @cython.exceptval(check=False)
    def _closing_sign(self, value: Int) -> Int:
        """The sign that closes a cycle at once, or 0. Such a sign is best whatever the other signs are."""
        left, right = self._other_port[4 * value] - 4 * value, self._other_port[4 * value + 1] - 4 * value
        return 1 if left == 2 or right == 3 else -1 if left == 3 or right == 2 else 0

    @cython.cfunc
    @cython.exceptval(check=False)
    def _give_closing_sign(self, value: Int) -> Void:
        if not self.signs[value] and self._closing_sign(value):
            self._give_sign(value, self._closing_sign(value))

    @cython.cfunc
    @cython.exceptval(check=False)
    def _give_sign(self, value: Int, sign: Int) -> Void:
        """Give a free element a sign. Then give every element that now has a closing sign that sign."""
        waiting = self._waiting
        count: Int = 0
        while True:
            if sign and not self.signs[value]:
                for port in range(4 * value, 4 * value + 4):
                    waiting[count] = self._other_port[port] >> 2
                    count += 1
                self.signs[value] = sign
                self._cycles += self._pair_ports(value, sign)
            if not count:
                return
            count -= 1
            value = waiting[count]
            sign = self._closing_sign(value)

    @cython.cfunc
    def _solve_small_groups(self, largest_group: Int, progress: Report) -> None:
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
                    value = self._other_port[port] >> 2
                    if not seen[value]:
                        group[size], seen[value] = value, 1
                        size += 1
                done += 1
            if size <= largest_group:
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
    def _cycles_at_most(self, longest_cycle: Int, progress: Report) -> Int:
        """Bound the remaining cycles. A path counts as 1/k of a cycle if its shortest cycle has length k."""
        shares: Int64 = 0
        for value in range(1, self.n + 1):
            if value & 1023 == 0:
                progress(value, (longest_cycle + 2) * self.n)
            for port in range(4 * value, 4 * value + 4):
                if not self.signs[value] and port < self._other_port[port]:
                    shares += _WHOLE_CYCLE // self._shortest_cycle(port, longest_cycle)
        return shares // _WHOLE_CYCLE

    @cython.cfunc
    @cython.exceptval(check=False)
    def _shortest_cycle(self, port: Int, longest_cycle: Int) -> Int:
        """The length of the shortest closed walk through a port's path, but at most ``longest_cycle`` + 1.

        The search is breadth-first, and alternates between the two directions. A walk may use one element
        with both signs, so the result is only a lower bound on the length of a true cycle.
        """
        other_port, queue, marks, depths = self._other_port, self._queue, self._marks, self._depths
        queue[0], queue[1] = 2 * port, 2 * other_port[port] + 1
        marks[queue[0]], marks[queue[1]] = 0, 1
        depths[0] = depths[1] = 0
        size: Int = 2
        head: Int = 0
        while head < size:
            direction, depth = queue[head] & 1, depths[head] + 1
            if 2 * depth + direction > longest_cycle:
                break
            for turn in range(2):
                arrival = other_port[(queue[head] >> 1) ^ 2 ^ turn]
                state = 2 * arrival + direction
                # A mark is an index into the queue. Marks are never cleared, so check it against the queue.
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
        return longest_cycle + 1

    @cython.cfunc
    @cython.exceptval(check=False)
    def _take_cycle(self) -> Void:
        """Give the signs that the walk found by ``_shortest_cycle`` needs."""
        queue, signed_values = self._queue, self._group
        # The signs are worked out first, because giving them changes the paths.
        signed_values[0] = _signed_element(queue[self._meeting] >> 1, queue[self._other_meeting] >> 1)
        count: Int = 1
        for direction in range(2):
            entry = self._other_meeting if direction else self._meeting
            while entry > 1 and count <= self.n:
                parent = self._parents[entry]
                signed_values[count] = _signed_element(
                    queue[parent] >> 1, self._other_port[queue[entry] >> 1]
                )
                count, entry = count + 1, parent
        for step in range(count):
            self._give_sign(abs(signed_values[step]), 1 if signed_values[step] > 0 else -1)


@cython.cfunc
@cython.exceptval(check=False)
def _signed_element(one: Int, other: Int) -> Int:
    """The element, with the sign that pairs these two of its ports."""
    return one >> 2 if one ^ other == 2 else -(one >> 2)
