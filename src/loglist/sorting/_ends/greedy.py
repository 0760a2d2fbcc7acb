"""The default for all prefix and suffix models: remove two breakpoints if a move can, and otherwise one.

A step takes a fixed number of ranks and reads, and one move, so a run costs O(n log n). No move of these
models removes more than two of the b breakpoints, so the distance is at least b/2.

Every step removes at least one, with two exceptions in the models with reversals. With one end, the strip
that starts with 1 is *parked*: it is sent to the far end. With both ends, 1 counts as following n, and the
last strip may have to be rotated or reversed. The exceptions cost at most two moves in all.

With unsigned prefix reversals, this makes the same moves as Algorithm 1 of Rusu's paper, provided that a
failed test there falls through to the next. ``End`` defines *host*, *last* and *follower*.
"""

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int
    from loglist.sorting._ends.end import End
    from loglist.sorting._ends.links import Links
    from loglist.sorting._ends.strips import Strips
    from loglist.sorting._ends.trial import TrialPermutation
    from loglist.sorting._move import Move
    from loglist.sorting._permutation import Permutation, SequenceFactory, SignedPermutation
    from loglist.sorting._progress import Report


@cython.final
@cython.cclass
class Greedy:
    """Sorts one permutation. ``near`` is the end that moves next, and ``first`` is an end's first element."""

    permutation: Permutation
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
        # Unless values are cyclic, no strip can be joined in front of 1, so its strip is parked.
        self.parks_one = self.reverses and not self.both_ends
        self.n = len(values)
        # If both ends may move, there is no breakpoint after the last element, so a cut there is useless.
        self.last_cut = self.n if self.both_ends else self.n + 1
        self.permutation = (SignedPermutation if self.has_signs else Permutation)(values, make_sequence)
        either_way = self.reverses and not self.has_signs
        self.strips = Strips(values, self.reverses and self.both_ends, either_way)
        trial, links = TrialPermutation(self.permutation, values), Links([] if either_way else values)
        self.near = End(trial, links, not either_way, "prefix" not in model)
        self.far = End(trial, links, not either_way, "prefix" in model)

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
        return self.permutation.moves

    @cython.cfunc
    def _step(self) -> None:
        first = self.near.after(0, 0)
        if self.parks_one and first == 1:
            self._move_first_strip(self.near, first, self.near.before(self.n + 1, self.n + 1), self.n)
            return
        if not self._remove_two(self.near, first):
            if self.both_ends and self._remove_two(self.far, self.far.after(0, 0)):
                return
            self._remove_one(self.near, first)
        if self.both_ends:
            # The ends take turns, because an end that cannot remove two breakpoints now seldom can next time.
            self.near, self.far = self.far, self.near

    @cython.cfunc
    def _remove_two(self, end: End, first: Int) -> bool:
        """Make a transposition that joins a prefix to strips at both its ends, if there is one."""
        strips = self.strips
        if not strips.either_way:
            return self._try_behind(end, first, strips.below(first))
        # Do not ask for the rank of first ± 1 if it is in the same strip already.
        if strips.size_above(end, first) and self._try_behind(end, first, strips.below(first)):
            return True
        return strips.size_below(end, first) > 0 and self._try_behind(end, first, strips.above(first))

    @cython.cfunc
    def _try_behind(self, end: End, first: Int, host: Int) -> bool:
        """Move a prefix that fits between ``host``, which is ``first`` ± 1, and the host's follower."""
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
    def _remove_one(self, end: End, first: Int) -> None:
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

        # The host is the value that would extend the first strip at the front. If the host starts its own
        # strip, everything before it is reversed. Otherwise the first strip goes just after it.
        from_below = self._joins_from_below(end, first)
        host = strips.below(first) if from_below else strips.above(first)
        onward = strips.below(host) if from_below else strips.above(host)
        position = end.pos(host)
        starts_strip: bool
        if self.has_signs:
            starts_strip = position < 0
        elif from_below and not self.both_ends:
            # Either move works for a host that is a strip by itself. Algorithm 1 takes the transposition.
            starts_strip = end.after(host, position) == onward
        else:
            starts_strip = end.before(host, position) != onward
        if not starts_strip:
            self._move_first_strip(end, first, host, position)
        elif self.has_signs:
            end.reverse(-host, -position - 1)
            strips.join(end, -first, -host)
        else:
            end.reverse(host, position - 1)
            strips.join(end, first, host)

    @cython.cfunc
    @cython.exceptval(check=False)
    def _joins_from_below(self, end: End, first: Int) -> bool:
        """Whether the host is ``first`` - 1, rather than ``first`` + 1."""
        strips = self.strips
        if self.has_signs:
            return True
        if self.both_ends and strips.size_above(end, first) == 1:
            # A singleton strip offers twice as many ways to remove two breakpoints, so keep singletons and
            # grow the larger strip.
            return strips.size_below(end, strips.below(first)) >= strips.size_above(end, strips.above(first))
        return strips.size_above(end, first) > 0

    @cython.cfunc
    def _move_first_strip(self, end: End, first: Int, host: Int, position: Int) -> None:
        """Put the first strip behind ``host``, which stands at ``position``."""
        strips = self.strips
        size, last = strips.size(end, first), strips.last(end, first)
        # The strip's last element joins another strip only if ``_try_block`` refused this same move, because
        # it would bring 1 to the front.
        if self.parks_one:
            strips.join(end, last, end.after(host, position))
        end.transpose(last, size + 1, host, position + 1)
        strips.join(end, host, first)

    @cython.cfunc
    def _finish(self) -> None:
        """Sort a single strip: it may run backwards and, where values are cyclic, start anywhere."""
        first, n = self.permutation.at(1), self.n
        if first > 0 and self.strips.size_above(self.far if self.near.mirrored else self.near, first):
            if first > 1:
                self.permutation.transpose(1, n + 2 - first, n + 1)
            return
        turn: Int = abs(first)
        shortest = 1 if self.has_signs else 2
        if turn >= shortest:
            self.permutation.reverse(1, turn)
        if n - turn >= shortest:
            self.permutation.reverse(turn + 1, n)
