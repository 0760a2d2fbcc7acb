"""The prefix and suffix models with ``algorithm="search"``: try many moves, and see what follows each.

A *double* move closes two breakpoints, and a *single* move one. Where the greedy rule takes the one single
at hand, a *plan* tries those that cut after any of a few dozen strips, and prefers the one that the longest
run of doubles follows. Among equals it looks on to the next single, and so on. No move splits a strip.
A plan costs O(1) ranks, and of any three in a row one closes a breakpoint, so a run is O(n log n).
"""

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int, Void
    from loglist.sorting._arrays import Arena, Ints
    from loglist.sorting._ends.end import End
    from loglist.sorting._ends.links import Links
    from loglist.sorting._ends.strips import Strips
    from loglist.sorting._ends.trial import MOST_TRIAL_MOVES, Draft
    from loglist.sorting._move import Move, without_signs
    from loglist.sorting._permutation import Permutation, SequenceFactory, SignedPermutation
    from loglist.sorting._progress import Report

# How many strip ends a plan may cut after, and how many singles it may hold.
_CUTS = cython.declare(Int, 64)
_SINGLES = cython.declare(Int, 4)
# How many cuts and moves a plan may try. It gets more for unsigned reversals, and below n = 100.
_TRIALS = cython.declare(Int, 500)
_MOST_TRIALS = cython.declare(Int, 2500)
# Closing this many breakpoints earns a plan's trials, so that input without doubles costs no more.
_BREAKPOINTS_A_PLAN = cython.declare(Int, 4)
# A planned move: whether it is at the far end; last, j, host and k as ``End.transpose`` takes them; and
# the singles up to it. A reversal has its follower for last, and 0 for k.
_STEP = cython.declare(Int, 6)


@cython.final
@cython.cclass
class Lookahead:
    """One run. Unsigned reversals are made as signed ones, whose signs tell which way an element faces."""

    draft: Draft
    strips: Strips
    near: End
    far: End
    n: Int
    reverses: bool
    both_ends: bool
    # How many values may stand next to a given one on a given side.
    ways: Int
    breakpoints: Int
    trials_left: Int
    _arena: Arena
    # The values that may still end a strip, as the near end calls them, and those to cut after now.
    _strip_ends: Ints
    _strip_end_count: Int
    _turn: Int
    _cuts: Ints
    _cut_count: Int
    _located: Int
    _trials: Int
    _singles: Int
    # After so many singles, the most breakpoints that may be left where another is tried.
    _worth_a_single: Ints
    _path: Ints
    _best: Ints
    _best_length: Int
    # The breakpoints that the best plan leaves.
    _best_left: Int

    def __init__(self, model: str, values: list[int], make_sequence: SequenceFactory) -> None:
        self.n, self.reverses, self.both_ends = len(values), "reversals" in model, "prefix-suffix" in model
        self.ways = 2 if self.reverses and "signed" not in model else 1
        work = (SignedPermutation if self.reverses else Permutation)(values, make_sequence)
        self.draft = Draft(work, values)
        self.strips = Strips(values, False, self.ways == 2)
        links = Links(values)
        self.near = End(self.draft, links, True, "prefix" not in model)
        self.far = End(self.draft, links, True, "prefix" in model)
        self.breakpoints = self.strips.count - (self.both_ends or self.near.leader(self.n + 1) == self.n)
        self._arena = arena = Arena()
        self._strip_ends, self._cuts = arena.zeros(self.n), arena.zeros(_CUTS)
        for place in range(self.n):
            self._strip_ends[place] = place + 1
        self._strip_end_count, self._turn = self.n, 0
        trials = _TRIALS * (1 + self.ways) // 2
        self._trials = min(_MOST_TRIALS, max(trials, trials * 10_000 // self.n // self.n))
        self._worth_a_single = arena.zeros(_SINGLES + 1)
        self._path, self._best = arena.zeros(_STEP * MOST_TRIAL_MOVES), arena.zeros(_STEP * MOST_TRIAL_MOVES)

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
            earned += max(before - self.breakpoints, 1) * self._trials // _BREAKPOINTS_A_PLAN
        if self._runs_backwards():
            self.near.reverse(self.n + 1, self.n)
        moves = self.draft.work.moves
        return without_signs(moves) if self.ways == 2 else moves

    @cython.cfunc
    @cython.exceptval(check=False)
    def _runs_backwards(self) -> bool:
        """Whether a single strip is not sorted yet."""
        first = self.near.follower(0)
        return first != 1 and not (self.ways == 2 and first == -1)

    @cython.cfunc
    @cython.exceptval(check=False)
    def _choose_cuts(self) -> Void:
        """Take the next strip ends in turn, and forget the values that have ceased to be such."""
        self._cut_count = 0
        while self._cut_count < min(_CUTS, self._strip_end_count):
            if self._turn >= self._strip_end_count:
                self._turn = 0
            value = self._strip_ends[self._turn]
            if self.strips.size(self.near, value):
                self._cuts[self._cut_count] = value
                self._cut_count += 1
                self._turn += 1
            else:
                self._strip_end_count -= 1
                self._strip_ends[self._turn] = self._strip_ends[self._strip_end_count]

    @cython.cfunc
    def _plan(self, trials: Int) -> None:
        """Find the moves that close most breakpoints with no single, then with one, and so on."""
        self._best_length, self._best_left = 0, self.breakpoints
        self.draft.trying, self.trials_left = True, trials
        for singles in range(_SINGLES + 1):
            self._singles = singles
            self._explore(0)
            self._worth_a_single[singles] = self._best_left
            if self.trials_left <= 0 or self._best_left == 0 or self._singles < 0:
                break
        if self.trials_left > 0 and self._singles >= 0 and self.breakpoints * 20 <= trials:
            # With trials to spare, go on from runs that are one double short of the best too.
            for singles in range(self._singles):
                self._worth_a_single[singles] += 2
            self._explore(0)
        self.draft.trying = False

    @cython.cfunc
    def _explore(self, singles: Int) -> None:
        """Go on from the moves on trial, which hold so many singles."""
        if singles > self._singles:
            return
        depth = self.draft.depth
        left = self.breakpoints - 2 * depth + singles
        is_sorted: bool = left == 0 and not self._runs_backwards()
        if left < self._best_left or is_sorted:
            self._best_length, self._best_left = depth, left
            for slot in range(_STEP * depth):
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
        """Every single move joins p1 to a host, or else the prefix's last element to a follower."""
        first = end.follower(0)
        for way in range(self.ways if self.reverses else 0):
            j = self._locate_follower(end, -first, way) - 1
            if j > 0:
                self._try_reversal(end, self._located, j, singles)
        k = self._locate_leader(end, first, 0) + 1
        host = self._located
        other_k = self._locate_leader(end, first, 1) + 1 if self.ways == 2 else 0
        other_host = self._located
        for cut in range(0 if self.draft.depth == 0 else 1, self._cut_count + 1):
            if self.trials_left <= 0 or singles > self._singles:
                break
            self.trials_left -= 1
            # The greedy rule's cut comes first, for no other may be possible.
            value: Int = self._cuts[cut - 1] if cut else abs(self.strips.last(end, first))
            if cut and end is self.far:
                value = self.n + 1 - value
            if not self.reverses and self._joined(value, end.follower(value)):
                continue
            place = end.pos(value)
            last, j = value if place > 0 else -value, abs(place) + 1
            if self._joined(last, end.follower(last)):
                continue
            if j < k <= self.n + 1:
                self._try_single(end, last, j, host, k, singles)
            if j < other_k <= self.n + 1:
                self._try_single(end, last, j, other_host, other_k, singles)
            for way in range(self.ways):
                place = self._locate_follower(end, last, way)
                if j < place:
                    self._try_single(end, last, j, end.leader(self._located), place, singles)

    @cython.cfunc
    def _locate_follower(self, end: End, value: Int, way: Int) -> Int:
        """The position of an element, ``_located``, that would join ``value`` from the right, or else < 1."""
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
        place = end.pos(wanted)
        if place < 0 and self.ways == 2:
            wanted, place = -wanted, -place
        self._located = wanted
        return place

    @cython.cfunc
    @cython.exceptval(check=False)
    def _joined(self, left: Int, right: Int) -> bool:
        """Whether this pair, side by side, closes a breakpoint."""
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
            self._note(end, last, j, host, k, singles)
            end.transpose(last, j, host, k)
            self._explore(singles)
            end.take_back_transposition(last, host)

    @cython.cfunc
    def _try_reversal(self, end: End, follower: Int, j: Int, singles: Int) -> None:
        joins: bool = self._joined(-end.follower(0), follower) and not self._joined(
            end.leader(follower), follower
        )
        if joins and self.trials_left > 0:
            self._note(end, follower, j, 0, 0, singles)
            end.reverse(follower, j)
            self._explore(singles)
            end.take_back_reversal(follower)

    @cython.cfunc
    @cython.exceptval(check=False)
    def _note(self, end: End, last: Int, j: Int, host: Int, k: Int, singles: Int) -> Void:
        path, slot = self._path, _STEP * self.draft.depth
        path[slot], path[slot + 1], path[slot + 2] = end is self.far, last, j
        path[slot + 3], path[slot + 4], path[slot + 5] = host, k, singles
        self.trials_left -= 1

    @cython.cfunc
    def _make_best(self) -> None:
        """Make the plan's moves, but for the last single and its run, which the next plan may better."""
        best, length = self._best, self._best_length
        kept = max(1, best[_STEP * length - 1] - 1)
        for step in range(length // 2 if length == MOST_TRIAL_MOVES else length):
            slot = _STEP * step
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
        """A strip that begins with 1 or n cannot grow at the front. Put it behind the one it leads to."""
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
