"""Good matchings without a proof: a greedy one, and its improvement by exchanges."""

import random
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress

from loglist.genomes._matching.bound import shortest_cycles
from loglist.genomes._matching.links import (
    CYCLE,
    LONE_CIRCLE,
    NOTHING,
    PATH_COSTS,
    SOURCE_GENE,
    TARGET_GENE,
    Cost,
    Links,
    Match,
)
from loglist.genomes._matching.search import Budget, OutOfWork

_ROUNDS_OF_CYCLES = 4
# How often an exchange that costs a move is kept, to get out of a local optimum.
_UPHILL_CHANCE = 0.003


def greedy_matches(links: Links, report: Callable[[float], object]) -> list[Match]:
    """Long common runs first, then short cycles, and the rest as it comes. O(n log n)."""
    links = links.fork()
    for end, other in _starts_of_common_runs(links):
        links.match(end, other)
    for done in range(_ROUNDS_OF_CYCLES):
        report(done / _ROUNDS_OF_CYCLES)
        before = len(links.leads)
        for _, end, entries, _ in sorted(shortest_cycles(links, len(links.leads))):
            if entries and _is_still_open(links, end, entries):
                for entry in entries:
                    if links.can_join(links.leads.get(end, -1), entry):
                        links.match(links.leads[end], entry)
        if len(links.leads) == before:
            break
    for ours, theirs in [tuple(map(list, family)) for family in links.families.values()]:
        for copy in ours:
            while theirs and 2 * theirs[-1] not in links.leads:
                theirs.pop()
            if 2 * copy in links.leads:
                links.match(2 * copy, 2 * theirs[-1])
    return links.matches


def _starts_of_common_runs(links: Links) -> Iterator[Match]:
    """Where both genomes have the same run of open copies, longest first. One match decides the run."""
    leads = links.leads
    # For the runs of 1, 2, 4, ... copies that are entered by an end: a number for the run's genes, and the
    # end by which it is left.
    levels = [{end: (links.groups[end] >> 1, end ^ 1) for end in leads}]
    while levels[-1] and 2 ** (len(levels) + 1) <= len(leads):
        runs, numbers, doubled = levels[-1], dict[tuple[int, int], int](), {}
        for end, (number, last) in runs.items():
            if leads[last] in runs and not (links.groups[leads[last]] ^ links.groups[end]) & 1:
                second, last = runs[leads[last]]
                doubled[end] = numbers.setdefault((number, second), len(numbers)), last
        in_both = [
            {number for end, (number, _) in doubled.items() if links.groups[end] & 1 == side}
            for side in (0, 1)
        ]
        common = in_both[0] & in_both[1]
        levels.append({end: run for end, run in doubled.items() if run[0] in common})
    for runs in reversed(levels[1:]):
        waiting: dict[int, list[int]] = {}
        for end in reversed(runs):
            if links.groups[end] & 1:
                waiting.setdefault(runs[end][0], []).append(end)
        for end, (number, last) in runs.items():
            others = waiting[number]
            while not links.groups[end] & 1 and others and end in leads and last in leads:
                if (other := others.pop()) in leads and runs[other][1] in leads:
                    yield end ^ 1, other ^ 1


def _is_still_open(links: Links, end: int, entries: tuple[int, ...]) -> bool:
    """Whether the walk still closes, after the matches that were made since it was found."""
    last = links.leads.get(end, -1)
    for entry in entries:
        if not links.can_join(last, entry):
            return False
        last = links.leads[entry]
    return links.can_join(last, end)


class Matching:
    """A decision for every open copy, whose cost follows each change."""

    def __init__(self, links: Links, matches: list[Match]) -> None:
        self._links = links
        # The end that each end is joined to or, for a copy that is left over, the stop that it becomes.
        self._mates = {end: TARGET_GENE if links.groups[end] & 1 else SOURCE_GENE for end in links.leads}
        self._matched_on: Counter[int | None] = Counter()
        for end, other in matches:
            self._put(end, other)
            self._put(other, end)
        self._steps = 0
        self.cost = links.cost.plus(self._cost_through(list(links.leads)))
        self.matches = matches

    def improve(self, lower_bound: int, budget: Budget) -> None:
        """Exchange partners and reverse signs at random, until the work runs out or the bound is met."""
        links, mates = self._links, self._mates
        # The ends of the side that has more copies take each other's partners.
        sides = [
            list(ours if len(ours) > len(theirs) else theirs) for ours, theirs in links.families.values()
        ]
        choices = [(copy, side) for side in sides for copy in side]
        # Only ``random()`` gives the same numbers in every version of Python.
        chance = random.Random(0).random
        cost = self.cost
        with suppress(OutOfWork):
            while self.cost.moves() > lower_bound:
                budget.spend(self._steps + 1)
                self._steps = 0
                copy, side = choices[int(chance() * len(choices))]
                one, other = 2 * copy, 2 * side[int(chance() * len(side))]
                old = mates[one], mates[other]
                new = [
                    mate ^ 1
                    if mate >= 0 and links.signs_are_free and (one == other or chance() < 0.5)
                    else mate
                    for mate in reversed(old)
                ]
                if new[0] == old[0]:
                    continue
                ends = [end ^ head for end in (one, other, *old) if end >= 0 for head in (0, 1)]
                before = self._cost_through(ends)
                self._pair(one, other, *new)
                changed = cost.plus(self._cost_through(ends)).minus(before)
                rise = changed.total_halves() - cost.total_halves()
                if rise > 2 or (rise > 0 and chance() > _UPHILL_CHANCE):
                    self._pair(one, other, *old)
                    continue
                cost = changed
                if cost.total_halves() < self.cost.total_halves():
                    self.cost = cost
                    self.matches = [(end, mate) for end, mate in mates.items() if mate > end and not end & 1]
                    self._steps += len(mates) // 20

    def _pair(self, one: int, other: int, mate: int, other_mate: int) -> None:
        for end, partner in ((one, mate), (other, other_mate)):
            self._put(end, partner)
            if partner >= 0:
                self._put(partner, end)

    def _put(self, end: int, mate: int) -> None:
        if self._links.circles:
            self._matched_on[self._links.circle_at(end)] += (mate >= 0) - (self._mates[end] >= 0)
        self._mates[end], self._mates[end ^ 1] = mate, mate ^ 1 if mate >= 0 else mate

    def _cost_through(self, ends: list[int]) -> Cost:
        """Of the cycles and paths that pass these ends, and of the circles that hold them."""
        leads, mates = self._links.leads, self._mates
        cost = NOTHING
        seen = set()
        for end in ends:
            if end in seen:
                continue
            stops = []
            for first, second in ((leads, mates), (mates, leads)):
                at = end
                while (at := first[at]) >= 0:
                    seen.add(at)
                    if (at := second[at]) < 0 or at == end:
                        break
                    seen.add(at)
                if at == end:
                    cost = cost.plus(CYCLE)
                    break
                stops.append(at)
            else:
                if (stops[0], stops[1]) in PATH_COSTS:
                    cost = cost.plus(PATH_COSTS[stops[0], stops[1]])
            seen.add(end)
        for circle in set(map(self._links.circle_at, ends)) - {None} if self._links.circles else ():
            if not self._matched_on[circle]:
                cost = cost.plus(LONE_CIRCLE)
        self._steps += len(seen)
        return cost
