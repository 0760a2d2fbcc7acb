"""``algorithm="search"`` for the prefix and suffix models: try many moves, and see what can follow each.

A *double* is a move that removes two breakpoints, and a *single* removes one. When there is no double, the
greedy rule takes the first single that it finds. A *plan* instead tries the singles that cut after any of a
few dozen strips, and prefers the one that is followed by the most doubles in a row. It breaks ties by looking
ahead to the next single, and so on. No move splits a strip.

A plan costs O(1) ranks, and at least one of any three consecutive plans removes a breakpoint. So a run takes
O(n log n) time.
"""

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int, Void
    from loglist.sorting._arrays import Arena, Ints
    from loglist.sorting._ends.end import End
    from loglist.sorting._ends.links import Links
    from loglist.sorting._ends.strips import Strips
    from loglist.sorting._ends.trial import MOST_TRIAL_MOVES, TrialPermutation
    from loglist.sorting._move import Move, without_signs
    from loglist.sorting._permutation import Permutation, SequenceFactory, SignedPermutation
    from loglist.sorting._progress import Report

# How many strip ends a plan may cut after, and how many singles it may hold.
_CUTS = cython.declare(Int, 64)
_SINGLES = cython.declare(Int, 4)
# How many cuts and moves a plan may try. The limit is raised for unsigned reversals, and below n = 100.
_TRIALS = cython.declare(Int, 500)
_MOST_TRIALS = cython.declare(Int, 2500)
# Removing this many breakpoints earns the trials for one plan. This keeps input without doubles fast.
_BREAKPOINTS_PER_PLAN = cython.declare(Int, 4)
# A planned move takes six integers: whether it is at the far end; last, j, host and k, as ``End.transpose``
# takes them; and the number of singles so far. A reversal stores its follower as last, and 0 as k.
_FIELDS = cython.declare(Int, 6)


@cython.final
@cython.cclass
class Lookahead:
    """Sorts one permutation. Unsigned reversals are made as signed ones, so that ``Links`` can be used."""

    trial: TrialPermutation
    strips: Strips
    near: End
    far: End
    n: Int
    reverses: bool
    both_ends: bool
    # How many values can continue a strip: 1 (only x + 1), or 2 with unsigned reversals (x - 1 too).
    ways: Int
    breakpoints: Int
    trials_left: Int
    _arena: Arena
    # The values that may still end a strip, as seen from the near end. ``_cuts`` has those of this plan.
    _strip_ends: Ints
    _strip_end_count: Int
    _next_strip_end: Int
    _cuts: Ints
    _cut_count: Int
    _located: Int
    _trials: Int
    _singles: Int
    # For each number of singles: another single is tried only if at most this many breakpoints are left.
    _worth_a_single: Ints
    _path: Ints
    _best: Ints
    _best_length: Int
    # The breakpoints that the best plan leaves.
    _best_left: Int

    def __init__(self, model: str, values: list[int], make_sequence: SequenceFactory) -> None:
        self.n, self.reverses, self.both_ends = len(values), "reversals" in model, "prefix-suffix" in model
        self.ways = 2 if self.reverses and "signed" not in model else 1
        permutation = (SignedPermutation if self.reverses else Permutation)(values, make_sequence)
        self.trial = TrialPermutation(permutation, values)
        self.strips = Strips(values, False, self.ways == 2)
        links = Links(values)
        self.near = End(self.trial, links, True, "prefix" not in model)
        self.far = End(self.trial, links, True, "prefix" in model)
        self.breakpoints = self.strips.count - (self.both_ends or self.near.leader(self.n + 1) == self.n)
        self._arena = arena = Arena()
        self._strip_ends, self._cuts = arena.zeros(self.n), arena.zeros(_CUTS)
        for place in range(self.n):
            self._strip_ends[place] = place + 1
        self._strip_end_count, self._next_strip_end = self.n, 0
        trials = _TRIALS * (1 + self.ways) // 2
        self._trials = min(_MOST_TRIALS, max(trials, trials * 10_000 // self.n // self.n))
        self._worth_a_single = arena.zeros(_SINGLES + 1)
        self._path, self._best = (
            arena.zeros(_FIELDS * MOST_TRIAL_MOVES),
            arena.zeros(_FIELDS * MOST_TRIAL_MOVES),
        )

    def run(self, progress: Report) -> list[Move]:
        total = self.breakpoints
        plans: Int = 0
        earned = self._trials
        while self.breakpoints:
            if plans & 63 == 0:
                progress(total - self.breakpoints, total)
            plans += 1
            self._choose_cuts()
            trials, before = min(earned, self._trials), self.breakpoints
            self._plan(trials)
            if self._best_length:
                self._make_best()
            else:
                self._park()
            earned -= trials - max(self.trials_left, 0)
            earned += max(before - self.breakpoints, 1) * self._trials // _BREAKPOINTS_PER_PLAN
        if self._runs_backwards():
            self.near.reverse(self.n + 1, self.n)
        moves = self.trial.permutation.moves
        return without_signs(moves) if self.ways == 2 else moves

    @cython.cfunc
    @cython.exceptval(check=False)
    def _runs_backwards(self) -> bool:
        """Whether the only remaining strip still has to be reversed."""
        first = self.near.follower(0)
        return first != 1 and not (self.ways == 2 and first == -1)

    @cython.cfunc
    @cython.exceptval(check=False)
    def _choose_cuts(self) -> Void:
        """Take the next strip ends in turn, and drop the values that no longer end a strip."""
        self._cut_count = 0
        while self._cut_count < min(_CUTS, self._strip_end_count):
            if self._next_strip_end >= self._strip_end_count:
                self._next_strip_end = 0
            value = self._strip_ends[self._next_strip_end]
            if self.strips.size(self.near, value):
                self._cuts[self._cut_count] = value
                self._cut_count += 1
                self._next_strip_end += 1
            else:
                self._strip_end_count -= 1
                self._strip_ends[self._next_strip_end] = self._strip_ends[self._strip_end_count]

    @cython.cfunc
    def _plan(self, trials: Int) -> None:
        """Find the moves that remove the most breakpoints: first with no single, then with one, and so on."""
        self._best_length, self._best_left = 0, self.breakpoints
        self.trial.trying, self.trials_left = True, trials
        for singles in range(_SINGLES + 1):
            self._singles = singles
            self._explore(0)
            self._worth_a_single[singles] = self._best_left
            if self.trials_left <= 0 or self._best_left == 0 or self._singles < 0:
                break
        if self.trials_left > 0 and self._singles >= 0 and self.breakpoints * 20 <= trials:
            # There are trials to spare, so also extend the sequences that have one double less than the best.
            for singles in range(self._singles):
                self._worth_a_single[singles] += 2
            self._explore(0)
        self.trial.trying = False

    @cython.cfunc
    def _explore(self, singles: Int) -> None:
        """Extend the current trial moves, of which ``singles`` are singles."""
        if singles > self._singles:
            return
        depth = self.trial.depth
        left = self.breakpoints - 2 * depth + singles
        is_sorted: bool = left == 0 and not self._runs_backwards()
        if left < self._best_left or is_sorted:
            self._best_length, self._best_left = depth, left
            for slot in range(_FIELDS * depth):
                self._best[slot] = self._path[slot]
        if is_sorted:
            # Only a finish with fewer singles is shorter.
            self._singles = singles - 2
        if depth == MOST_TRIAL_MOVES:
            self._singles = -1
            return
        if left == 0 or self.trials_left <= 0:
            return
        self._try_doubles(self.near, singles)
        if self.both_ends:
            self._try_doubles(self.far, singles)
        if singles < self._singles and left <= self._worth_a_single[singles]:
            self._try_singles(self.near, singles + 1)
            if self.both_ends:
                self._try_singles(self.far, singles + 1)

    @cython.cfunc
    def _try_doubles(self, end: End, singles: Int) -> None:
        first = end.follower(0)
        for way in range(self.ways):
            k = self._locate_leader(end, first, way) + 1
            if k < 3 or k > self.n + 1:
                continue
            host = self._located
            follower = end.follower(host)
            if self._joined(host, follower):
                continue
            for other_way in range(self.ways):
                j = self._locate_leader(end, follower, other_way) + 1
                last = self._located
                if 1 < j < k and self._joined(last, follower) and not self._joined(last, end.follower(last)):
                    self._try_transposition(end, last, j, host, k, singles)

    @cython.cfunc
    def _try_singles(self, end: End, singles: Int) -> None:
        """A single joins either the prefix's first element to a host, or its last element to a follower."""
        first = end.follower(0)
        for way in range(self.ways if self.reverses else 0):
            j = self._locate_follower(end, -first, way) - 1
            if j > 0:
                self._try_reversal(end, self._located, j, singles)
        k = self._locate_leader(end, first, 0) + 1
        host = self._located
        other_k = self._locate_leader(end, first, 1) + 1 if self.ways == 2 else 0
        other_host = self._located
        for cut in range(0 if self.trial.depth == 0 else 1, self._cut_count + 1):
            if self.trials_left <= 0 or singles > self._singles:
                break
            self.trials_left -= 1
            # Try the greedy rule's cut first, because it may be the only possible one.
            value: Int = self._cuts[cut - 1] if cut else abs(self.strips.last(end, first))
            if cut and end is self.far:
                value = self.n + 1 - value
            if not self.reverses and self._joined(value, end.follower(value)):
                continue
            position = end.pos(value)
            last, j = value if position > 0 else -value, abs(position) + 1
            if self._joined(last, end.follower(last)):
                continue
            if j < k <= self.n + 1:
                self._try_single(end, last, j, host, k, singles)
            if j < other_k <= self.n + 1:
                self._try_single(end, last, j, other_host, other_k, singles)
            for way in range(self.ways):
                position = self._locate_follower(end, last, way)
                if j < position:
                    self._try_single(end, last, j, end.leader(self._located), position, singles)

    @cython.cfunc
    def _locate_follower(self, end: End, value: Int, way: Int) -> Int:
        """Find the element that would continue a strip after ``value``, and store it in ``_located``.

        Return its position, or a number below 1 if there is no such element.
        """
        wanted = value - 1 if way else value + 1
        if self.ways == 2 and abs(wanted) == abs(end.leader(value)):
            return 0
        return self._locate(end, wanted)

    @cython.cfunc
    def _locate_leader(self, end: End, value: Int, way: Int) -> Int:
        wanted = value + 1 if way else value - 1
        if self.ways == 2 and (wanted > self.n or abs(wanted) == abs(end.follower(value))):
            return 0
        return self._locate(end, wanted)

    @cython.cfunc
    def _locate(self, end: End, wanted: Int) -> Int:
        position = end.pos(wanted)
        if position < 0 and self.ways == 2:
            wanted, position = -wanted, -position
        self._located = wanted
        return position

    @cython.cfunc
    @cython.exceptval(check=False)
    def _joined(self, left: Int, right: Int) -> bool:
        """Whether there is no breakpoint between these two when they are neighbours."""
        if self.both_ends and right > self.n:
            return False
        return abs(abs(left) - abs(right)) == 1 if self.ways == 2 else right == left + 1

    @cython.cfunc
    def _try_single(self, end: End, last: Int, j: Int, host: Int, k: Int, singles: Int) -> None:
        follower = end.follower(host)
        if self._joined(host, end.follower(0)) != self._joined(last, follower) and not self._joined(
            host, follower
        ):
            self._try_transposition(end, last, j, host, k, singles)

    @cython.cfunc
    def _try_transposition(self, end: End, last: Int, j: Int, host: Int, k: Int, singles: Int) -> None:
        if self.trials_left > 0:
            self._record(end, last, j, host, k, singles)
            end.transpose(last, j, host, k)
            self._explore(singles)
            end.take_back_transposition(last, host)

    @cython.cfunc
    def _try_reversal(self, end: End, follower: Int, j: Int, singles: Int) -> None:
        joins: bool = self._joined(-end.follower(0), follower) and not self._joined(
            end.leader(follower), follower
        )
        if joins and self.trials_left > 0:
            self._record(end, follower, j, 0, 0, singles)
            end.reverse(follower, j)
            self._explore(singles)
            end.take_back_reversal(follower)

    @cython.cfunc
    @cython.exceptval(check=False)
    def _record(self, end: End, last: Int, j: Int, host: Int, k: Int, singles: Int) -> Void:
        path, slot = self._path, _FIELDS * self.trial.depth
        path[slot], path[slot + 1], path[slot + 2] = end is self.far, last, j
        path[slot + 3], path[slot + 4], path[slot + 5] = host, k, singles
        self.trials_left -= 1

    @cython.cfunc
    def _make_best(self) -> None:
        """Make the plan's moves. Stop before its last single, because the next plan may find a better one."""
        best, length = self._best, self._best_length
        kept = max(1, best[_FIELDS * length - 1] - 1)
        for step in range(length // 2 if length == MOST_TRIAL_MOVES else length):
            slot = _FIELDS * step
            if best[slot + 5] > kept and self._best_left:
                break
            end = self.far if best[slot] else self.near
            if best[slot + 4]:
                self._transpose(end, best[slot + 1], best[slot + 2], best[slot + 3], best[slot + 4])
            else:
                self._join(end, -end.follower(0), best[slot + 1])
                end.reverse(best[slot + 1], best[slot + 2])

    @cython.cfunc
    def _park(self) -> None:
        """A first strip that starts with 1 or n cannot grow at the front. Put it behind its next value."""
        end = self.near
        first = end.follower(0)
        value: Int = abs(self.strips.last(end, first))
        onward = value + 1 if abs(first) == 1 else value - 1
        j, k = end.pos(value), end.pos(onward)
        last, host = value if j > 0 else -value, onward if k > 0 else -onward
        self._transpose(end, last, abs(j) + 1, host, abs(k) + 1)

    @cython.cfunc
    def _transpose(self, end: End, last: Int, j: Int, host: Int, k: Int) -> None:
        self._join(end, host, end.follower(0))
        self._join(end, last, end.follower(host))
        end.transpose(last, j, host, k)

    @cython.cfunc
    @cython.exceptval(check=False)
    def _join(self, end: End, left: Int, right: Int) -> Void:
        if self._joined(left, right):
            self.breakpoints -= 1
            if self.ways == 2:
                self.strips.join(end, abs(left), abs(right))
            else:
                self.strips.join(end, left, right)
