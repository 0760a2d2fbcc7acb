"""The rule that all prefix and suffix models share: close two breakpoints if a move can, else one.

A step is a fixed number of ranks and reads and one move, so a run costs O(n log n). No move of these
models closes more than two of the b breakpoints, hence d >= b/2. Every step closes at least one, except
for parking the strip of 1 or finishing a cyclic order, which only the models with reversals do and which
lose two moves in all. With unsigned prefix reversals this is the paper's Algorithm 1, move for move,
once a failed test there falls through to the next.
"""

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int
    from loglist.sorting._ends.end import End
    from loglist.sorting._ends.links import Links
    from loglist.sorting._ends.strips import Strips
    from loglist.sorting._ends.trial import Draft
    from loglist.sorting._move import Move
    from loglist.sorting._permutation import Permutation, SequenceFactory, SignedPermutation
    from loglist.sorting._progress import Report


@cython.final
@cython.cclass
class Greedy:
    """One run. ``near`` is the end whose turn it is, and ``first`` always names an end's p1."""

    work: Permutation
    strips: Strips
    near: End
    far: End
    n: Int
    last_cut: Int
    has_signs: bool
    reverses: bool
    both_ends: bool
    parks_one: bool

    def __init__(self, model: str, values: list[int], make_sequence: SequenceFactory) -> None:
        self.has_signs, self.reverses = "signed" in model, "reversals" in model
        self.both_ends = "prefix-suffix" in model
        # Nothing can be joined on before 1, unless values are cyclic, so its strip waits at the far end.
        self.parks_one = self.reverses and not self.both_ends
        self.n = len(values)
        # Where both ends may move, the gap after pn is no breakpoint and cutting there gains nothing.
        self.last_cut = self.n if self.both_ends else self.n + 1
        self.work = (SignedPermutation if self.has_signs else Permutation)(values, make_sequence)
        either_way = self.reverses and not self.has_signs
        self.strips = Strips(values, self.reverses and self.both_ends, either_way)
        draft, links = Draft(self.work, values), Links([] if either_way else values)
        self.near = End(draft, links, not either_way, "prefix" not in model)
        self.far = End(draft, links, not either_way, "prefix" in model)

    def breakpoints(self) -> Int:
        if self.both_ends or self.near.before(self.n + 1, self.n + 1) == self.n:
            return self.strips.count - 1
        return self.strips.count

    def run(self, progress: Report) -> list[Move]:
        joins = self.strips.count - 1
        steps: Int = 0
        while self.strips.count > 1:
            if steps & 1023 == 0:
                progress(joins + 1 - self.strips.count, joins)
            self._step()
            steps += 1
        self._finish()
        return self.work.moves

    @cython.cfunc
    def _step(self) -> None:
        first = self.near.after(0, 0)
        if self.parks_one and first == 1:
            self._move_first_strip(self.near, first, self.near.before(self.n + 1, self.n + 1), self.n)
            return
        if not self._close_two(self.near, first):
            if self.both_ends and self._close_two(self.far, self.far.after(0, 0)):
                return
            self._close_one(self.near, first)
        if self.both_ends:
            # An end that stays put tends to stay without a double move, so the ends take turns.
            self.near, self.far = self.far, self.near

    @cython.cfunc
    def _close_two(self, end: End, first: Int) -> bool:
        """Make a transposition that joins a prefix to strips at both its ends, if there is one."""
        strips = self.strips
        if not strips.either_way:
            return self._try_behind(end, first, strips.below(first))
        # A neighbour by value that is in the same strip already is not worth a rank.
        if strips.size_above(end, first) and self._try_behind(end, first, strips.below(first)):
            return True
        return strips.size_below(end, first) > 0 and self._try_behind(end, first, strips.above(first))

    @cython.cfunc
    def _try_behind(self, end: End, first: Int, host: Int) -> bool:
        """Look for the prefix that fits between ``host``, a neighbour by value of p1, and its follower."""
        strips = self.strips
        k = end.pos(host) + 1
        if not 2 < k <= self.last_cut:
            return False
        follower = end.after(host, k - 1)
        if strips.adjacent(host, follower):
            return False
        moved: bool
        if not strips.either_way:
            moved = self._try_block(end, strips.below(follower), host, k, follower)
        else:
            moved = (
                strips.size_above(end, follower) > 0
                and self._try_block(end, strips.below(follower), host, k, follower)
            ) or (
                strips.size_below(end, follower) > 0
                and self._try_block(end, strips.above(follower), host, k, follower)
            )
        if moved:
            strips.join(end, host, first)
        return moved

    @cython.cfunc
    def _try_block(self, end: End, last: Int, host: Int, k: Int, follower: Int) -> bool:
        """Move the prefix that ends in ``last`` to before position ``k``, if that splits no strip."""
        j = end.pos(last) + 1
        if not 1 < j < k:
            return False
        if self.strips.either_way or self.parks_one:
            next_first = end.after(last, j - 1)
            if self.strips.adjacent(last, next_first) or (self.parks_one and next_first == 1):
                return False
        end.transpose(last, j, host, k)
        self.strips.join(end, last, follower)
        return True

    @cython.cfunc
    def _close_one(self, end: End, first: Int) -> None:
        """Join the first strip to another."""
        strips = self.strips
        if not self.reverses:
            size = strips.size_above(end, first)
            successor = first + size
            if successor > self.last_cut:
                self._move_first_strip(end, first, first - 1, end.pos(first - 1))
            else:
                end.transpose(successor - 1, size + 1, end.leader(successor), end.pos(successor))
                strips.join(end, successor - 1, successor)
            return

        # The host would continue the first strip outwards. If it opens its own strip, all that stands
        # before it is reversed; otherwise the first strip goes behind it.
        from_below = self._joins_from_below(end, first)
        host = strips.below(first) if from_below else strips.above(first)
        onward = strips.below(host) if from_below else strips.above(host)
        place = end.pos(host)
        opens: bool
        if self.has_signs:
            opens = place < 0
        elif from_below and not self.both_ends:
            # Either move suits a lone host, and here Algorithm 1 takes the transposition.
            opens = end.after(host, place) == onward
        else:
            opens = end.before(host, place) != onward
        if not opens:
            self._move_first_strip(end, first, host, place)
        elif self.has_signs:
            end.reverse(-host, -place - 1)
            strips.join(end, -first, -host)
        else:
            end.reverse(host, place - 1)
            strips.join(end, first, host)

    @cython.cfunc
    @cython.exceptval(check=False)
    def _joins_from_below(self, end: End, first: Int) -> bool:
        """Whether the host is the value below p1, and not the one above."""
        strips = self.strips
        if self.has_signs:
            return True
        if self.both_ends and strips.size_above(end, first) == 1:
            # Lone elements offer twice the double moves, so it pays to spare them and grow the larger strip.
            return strips.size_below(end, strips.below(first)) >= strips.size_above(end, strips.above(first))
        return strips.size_above(end, first) > 0

    @cython.cfunc
    def _move_first_strip(self, end: End, first: Int, host: Int, place: Int) -> None:
        """Put the first strip behind ``host``, which stands at ``place``."""
        strips = self.strips
        size, last = strips.size(end, first), strips.last(end, first)
        # Its other end can join a strip only if a double move was passed over, for bringing 1 forward.
        if self.parks_one:
            strips.join(end, last, end.after(host, place))
        end.transpose(last, size + 1, host, place + 1)
        strips.join(end, host, first)

    @cython.cfunc
    def _finish(self) -> None:
        """Sort a single strip: it may run backwards and, where values are cyclic, start anywhere."""
        first, n = self.work.at(1), self.n
        if first > 0 and self.strips.size_above(self.far if self.near.mirrored else self.near, first):
            if first > 1:
                self.work.transpose(1, n + 2 - first, n + 1)
            return
        turn: Int = abs(first)
        shortest = 1 if self.has_signs else 2
        if turn >= shortest:
            self.work.reverse(1, turn)
        if n - turn >= shortest:
            self.work.reverse(turn + 1, n)
