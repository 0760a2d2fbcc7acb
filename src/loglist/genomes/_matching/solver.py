"""The best matching as an integer program, for the HiGHS solver.

Whole-number variables choose the matches. Each match makes two *joins*, at the heads and at the tails. The
rest of the program counts what the joins and links form, and needs no whole numbers of its own.

- A *flow* runs along links and joins, and only where no path stops at an unshared gene. Each link has a flow
  that counts a cycle if the link is the first on it. Each telomere of the source has one that counts a path
  to a telomere of the target. One more flow covers the other paths between telomeres, which cost nothing.
- Whatever carries no flow has a *colour*: 0 for the unshared genes of the source, and 1 for the target's. A
  join keeps the colour, and a link that changes it costs half a move. A telomere's colour tells at which kind
  of gene its path stops.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterable
from time import monotonic

from loglist.genomes._matching.highs import Program, minimise
from loglist.genomes._matching.links import (
    CYCLE,
    LONE_CIRCLE,
    PATH_COSTS,
    SOURCE_GENE,
    SOURCE_TELOMERE,
    TARGET_GENE,
    TARGET_TELOMERE,
    Cost,
    Links,
    Match,
)

# A larger program takes seconds to write down, and HiGHS gets nowhere with it.
_MOST_STEPS = 400_000

# The coefficient of each variable. Variable 0 is the constant 1.
Sum = defaultdict[int, float]
_ONE = 0


class TooLarge(Exception):
    pass


def solve(
    links: Links, known: int, seconds: float, report: Callable[[float], object]
) -> tuple[list[Match] | None, int]:
    """A matching of fewer than ``known`` moves, if one is found in time, and a lower bound on the moves.

    ``report`` gets the share of the time that is used. Raises ``TooLarge`` or ``SolverFailed``.
    """
    started = monotonic()
    formulation = _Formulation(links, known)
    if (left := started + seconds - monotonic()) <= 0:
        return None, 0
    values, bound = minimise(formulation.program(), left, lambda: report((monotonic() - started) / seconds))
    # The margin covers the solver's rounding errors.
    lower_bound = math.ceil(max(0, min(bound, known)) - 1e-4)
    return None if values is None else formulation.matches(values), lower_bound


class _Formulation:
    def __init__(self, links: Links, known: int) -> None:
        self._links = links
        self._steps = 0
        self._limits: list[tuple[float, float]] = [(1, 1)]
        self._whole: list[int] = []
        self._rows: list[tuple[Sum, float, float]] = []
        self._cost = [Sum(float, {_ONE: each}) for each in links.cost]
        # By the first of some interchangeable copies, all of them.
        self._alike: dict[int, list[int]] = {}
        self._matches: dict[Match, int] = {}
        # For each end, the joins that a flow may use, and the variable that chooses each.
        self._joins: defaultdict[int, dict[int, int]] = defaultdict(dict)
        self._room: dict[Match, Sum] = {}
        self._colours: defaultdict[int, Sum] = defaultdict(lambda: Sum(float))
        self._flow_at_telomeres: defaultdict[int, Sum] = defaultdict(lambda: Sum(float))
        self._add_matches()
        self._add_flows()
        self._add_colours()
        self._moves = self._add_formula(known)

    def matches(self, values: list[float]) -> list[Match]:
        waiting = {first: iter(copies) for first, copies in self._alike.items()}
        return [
            (2 * next(waiting[end >> 1]), 2 * next(waiting[other >> 1]) + (other & 1))
            for (end, other), variable in self._matches.items()
            for _ in range(round(values[variable]))
        ]

    def program(self) -> Program:
        rows = [(dict(terms), least, most) for terms, least, most in self._rows]
        return Program(self._limits, self._whole, rows, self._moves)

    def _add_matches(self) -> None:
        links = self._links
        left_over_on: defaultdict[int, Sum] = defaultdict(lambda: Sum(float))
        for family in links.families.values():
            ours, theirs = map(self._firsts_of_alike, family)
            uses = {copy: Sum(float) for copy in ours + theirs}
            for copy in ours:
                for other in theirs:
                    for end in range(2 * other, 2 * other + 1 + links.signs_are_free):
                        chosen = self._matches[2 * copy, end] = self._variable(len(self._alike[copy]), True)
                        uses[copy][chosen] = uses[other][chosen] = 1
                        self._add_join(2 * copy, end, chosen)
                        self._add_join(2 * copy + 1, end ^ 1, chosen)
            surplus = len(family[0]) - len(family[1])
            for copy in ours if surplus > 0 else theirs if surplus < 0 else ():
                left_over = self._variable(len(self._alike[copy]))
                uses[copy][left_over] = 1
                for end in (2 * copy, 2 * copy + 1):
                    self._add_stop(end, SOURCE_GENE if surplus > 0 else TARGET_GENE, left_over)
                if (circle := links.circle_at(2 * copy)) is not None:
                    left_over_on[circle][left_over] = 1
            self._rows += [(uses[copy], len(self._alike[copy]), len(self._alike[copy])) for copy in uses]
        for circle, terms in left_over_on.items():
            is_lone = self._variable()
            terms[is_lone] = -1
            self._rows.append((terms, -math.inf, links.circles[circle] - 1))
            self._charge(LONE_CIRCLE, {is_lone: 1})

    def _firsts_of_alike(self, copies: Iterable[int]) -> list[int]:
        """Copies between the same kinds of unshared genes share their variables, which then count them."""
        leads = self._links.leads
        classes: dict[object, list[int]] = {}
        for copy in copies:
            stops = leads[2 * copy], leads[2 * copy + 1]
            key = (stops, self._links.circle_at(2 * copy)) if max(stops) <= SOURCE_GENE else copy
            classes.setdefault(key, []).append(copy)
        self._alike |= {alike[0]: alike for alike in classes.values()}
        return [alike[0] for alike in classes.values()]

    def _add_join(self, end: int, other: int, chosen: int) -> None:
        leads = self._links.leads
        if leads[other] <= SOURCE_GENE:
            self._add_stop(end, leads[other], chosen)
        elif leads[end] <= SOURCE_GENE:
            self._add_stop(other, leads[end], chosen)
        else:
            self._joins[end][other] = self._joins[other][end] = chosen
            colour = self._variable()
            self._colours[end][colour] = self._colours[other][colour] = 1
            self._room[end, other] = Sum(float, {chosen: -1, colour: 1})
            self._rows.append((self._room[end, other], -math.inf, 0))

    def _add_stop(self, end: int, stop: int, chosen: int) -> None:
        """If ``chosen`` is 1, the path beyond ``end`` stops at once, at an unshared gene."""
        lead = self._links.leads[end]
        if lead <= SOURCE_GENE and lead != stop:
            self._charge(PATH_COSTS[lead, stop], {chosen: 1})
        elif lead > SOURCE_GENE and stop == TARGET_GENE:
            self._colours[end][chosen] += 1

    def _add_flows(self) -> None:
        leads = self._links.leads
        telomeres = {end for end, lead in leads.items() if SOURCE_GENE < lead < 0}
        inner = {end for end, lead in leads.items() if lead >= 0}
        self._add_flow(self._reached(telomeres, inner | telomeres) | telomeres)
        goals = {end for end in telomeres if leads[end] == TARGET_TELOMERE}
        for end in sorted(telomeres - goals) if goals else ():
            ends = self._reached([end], inner | goals) | {end}
            if not goals.isdisjoint(ends):
                self._charge(PATH_COSTS[SOURCE_TELOMERE, TARGET_TELOMERE], self._add_flow(ends)[end])
        for end in sorted(inner):
            if end in inner:
                # A cycle comes back from the link's other side, and so enters each link by the other end.
                forwards, backwards = self._entries([end], inner), self._entries([leads[end]], inner)
                if end in backwards:
                    ends = {
                        each
                        for entry in forwards
                        if leads[entry] in backwards
                        for each in (entry, leads[entry])
                    }
                    self._charge(CYCLE, self._add_flow(ends)[end])
                inner -= {end, leads[end]}

    def _entries(self, starts: Iterable[int], allowed: set[int]) -> set[int]:
        """The allowed ends by which a walk can enter a link, if its first join is at one of ``starts``."""
        entries, waiting = set(), list(starts)
        while waiting:
            joins = self._joins[waiting.pop()]
            self._count(len(joins))
            for entry in joins:
                if entry in allowed and entry not in entries:
                    entries.add(entry)
                    if (lead := self._links.leads[entry]) >= 0:
                        waiting.append(lead)
        return entries

    def _reached(self, starts: Iterable[int], allowed: set[int]) -> set[int]:
        entries = self._entries(starts, allowed)
        return entries | {lead for entry in entries if (lead := self._links.leads[entry]) >= 0}

    def _add_flow(self, ends: set[int]) -> dict[int, Sum]:
        """A new flow on the joins among ``ends``. Returns how much of it passes each end."""
        passing = {end: Sum(float) for end in sorted(ends)}
        for end in passing:
            for other in self._joins[end]:
                if end < other and other in ends:
                    flow = self._variable()
                    passing[end][flow] = passing[other][flow] = self._room[end, other][flow] = 1
        for end, terms in passing.items():
            if (lead := self._links.leads[end]) > end:
                self._rows.append((_difference(terms, passing[lead]), 0, 0))
            elif lead < 0:
                self._flow_at_telomeres[end].update(terms)
        return passing

    def _add_colours(self) -> None:
        for end, lead in self._links.leads.items():
            colour = self._colours[end]
            if lead > end:
                change = self._variable()
                for one, other in ((colour, self._colours[lead]), (self._colours[lead], colour)):
                    self._rows.append((_difference(one, other, {change: 1}), -math.inf, 0))
                self._charge(PATH_COSTS[SOURCE_GENE, TARGET_GENE], {change: 1})
            elif SOURCE_GENE < lead < 0:
                self._charge(PATH_COSTS[lead, TARGET_GENE], colour)
                rest = _difference({_ONE: 1}, colour, self._flow_at_telomeres[end])
                self._charge(PATH_COSTS[lead, SOURCE_GENE], rest)

    def _add_formula(self, known: int) -> int:
        halves, *excesses = self._cost
        for excess in excesses:
            positive_part = self._variable(math.inf)
            self._rows.append((_difference(excess, {positive_part: 1}), -math.inf, 0))
            halves[positive_part] = 1
        moves = self._variable(known - 1, True)
        self._rows.append((_difference(halves, {moves: 2}), -math.inf, 0))
        return moves

    def _variable(self, most: float = 1, is_whole: bool = False) -> int:
        self._count(4)
        self._limits.append((0, most))
        if is_whole:
            self._whole.append(len(self._limits) - 1)
        return len(self._limits) - 1

    def _charge(self, cost: Cost, terms: dict[int, float]) -> None:
        for total, price in zip(self._cost, cost, strict=True):
            for variable, coefficient in terms.items() if price else ():
                total[variable] += price * coefficient

    def _count(self, steps: int) -> None:
        self._steps += steps
        if self._steps > _MOST_STEPS:
            raise TooLarge


def _difference(terms: dict[int, float], *others: dict[int, float]) -> Sum:
    difference = Sum(float, terms)
    for other in others:
        for variable, coefficient in other.items():
            difference[variable] -= coefficient
    return difference
