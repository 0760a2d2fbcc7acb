"""What is left to decide about a matching, and what the decisions so far have cost.

The genes of both genomes are numbered in one row, the source's first. Copy c has the tail 2c and the head
2c + 1. A copy is *open* until it is matched, or left over as surplus. Each end of an open copy has a *link*:
the path of the adjacency graph that starts there. It leads to another open end, or it stops.

    source   x  y  x          To match y with y joins two pairs of links. The head of the first x is then
    target   x  y  u          linked to the head of the target's x, and matching those closes a cycle.

adjacency_graph.py has the formula that turns cycles and paths into a distance.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

# A gene is twice the number of its family, plus 1 on the reverse strand. The flag marks a circle.
Chromosomes = Sequence[tuple[Sequence[int], bool]]
# An end of each of two copies. To match the copies joins these ends, and also their other two.
Match = tuple[int, int]

# Where a link may stop: at a telomere of either genome, or at a gene that only one of them keeps.
SOURCE_TELOMERE, TARGET_TELOMERE, SOURCE_GENE, TARGET_GENE = -1, -2, -3, -4


class Cost(NamedTuple):
    """The formula in a form that can be added up, path by path.

    The formula takes max(Aa, Ba), which is Ba + max(Aa - Ba, 0). So ``halves`` counts Ba with the other
    half moves, and ``excess_a`` is Aa - Ba. Likewise ``excess_b`` is Ab - Bb.
    """

    halves: int = 0
    excess_a: int = 0
    excess_b: int = 0

    def plus(self, other: Cost) -> Cost:
        return Cost(self[0] + other[0], self[1] + other[1], self[2] + other[2])

    def minus(self, other: Cost) -> Cost:
        return Cost(self[0] - other[0], self[1] - other[1], self[2] - other[2])

    def total_halves(self) -> int:
        return self[0] + max(self[1], 0) + max(self[2], 0)

    def moves(self) -> int:
        return (self.total_halves() + 1) // 2

    def is_as_good_as(self, other: Cost) -> bool:
        """Whether it gives no more moves than ``other``, whatever is added to both."""
        return self[0] + max(self[1] - other[1], 0) + max(self[2] - other[2], 0) <= other[0]


NOTHING, CYCLE, LONE_CIRCLE = Cost(), Cost(-2), Cost(2)
_COSTLY_PATHS = {
    (SOURCE_TELOMERE, TARGET_TELOMERE): Cost(-1),
    (SOURCE_GENE, TARGET_GENE): Cost(1),
    (SOURCE_TELOMERE, SOURCE_GENE): Cost(0, 1, 0),
    (TARGET_TELOMERE, SOURCE_GENE): Cost(1, -1, 0),
    (SOURCE_TELOMERE, TARGET_GENE): Cost(0, 0, 1),
    (TARGET_TELOMERE, TARGET_GENE): Cost(1, 0, -1),
}
# By the two places where a path stops, in either order. The other paths cost nothing.
PATH_COSTS = _COSTLY_PATHS | {(other, one): cost for (one, other), cost in _COSTLY_PATHS.items()}


class Links:
    """The open copies of two genomes, or of a part of them.

    An end's *group* is four times its family, plus 2 for a head, plus 1 in the target. So an end of group g
    can be joined to any open end of group g ^ 1. Where signs are free, heads are grouped with tails.
    """

    def __init__(self, groups: list[int], signs_are_free: bool, circle_of: dict[int, int]) -> None:
        self.groups, self.signs_are_free = groups, signs_are_free
        # A circle costs a move if all its copies are left over. These are the copies of such circles, and
        # how many open ones each circle has. A circle is forgotten once one of its copies is matched.
        self.circle_of = circle_of
        self.circles: dict[int, int] = {}
        self.leads: dict[int, int] = {}
        # The open copies of the source and of the target, as ordered sets.
        self.families: dict[int, tuple[dict[int, None], dict[int, None]]] = {}
        self.cost = NOTHING
        self.matches: list[Match] = []
        self._changed_ends: list[int] = []
        self._changed_families: list[int] = []

    @classmethod
    def between(cls, source: Chromosomes, target: Chromosomes, signs_are_free: bool) -> Links:
        """The links of two genomes, after every decision that needs no search. O(n)."""
        links = cls([], signs_are_free, {})
        counts = [
            Counter([gene >> 1 for genes, _ in genome for gene in genes]) for genome in (source, target)
        ]
        links.cost = Cost(2 * (counts[0] & counts[1]).total())
        for side, genome in enumerate((source, target)):
            ours, theirs = counts[side], counts[1 - side]
            for genes, circular in genome:
                may_be_lone = circular and all(ours[gene >> 1] > theirs[gene >> 1] for gene in genes)
                links._add_chromosome(genes, side, circular, may_be_lone)
        links._changed_families += links.families
        links._reduce()
        links._changed_ends += links.leads
        links._reduce()
        return links

    def match(self, end: int, other: int) -> None:
        """Match two open copies, and decide all that follows from it."""
        self._match(end, other)
        self._reduce()

    def match_all(self, matches: Iterable[Match]) -> None:
        """Make all these matches first, and only then decide what follows from them."""
        for end, other in matches:
            self._match(end, other)
        self._reduce()

    def partners(self, end: int) -> list[int]:
        """The open ends that this one can be joined to."""
        group = self.groups[end]
        copies = self.families[group >> 2][~group & 1]
        if self.signs_are_free:
            return [2 * copy + head for copy in copies for head in (0, 1)]
        return [2 * copy + (end & 1) for copy in copies]

    def can_join(self, end: int, other: int) -> bool:
        return end in self.leads and other in self.leads and self.groups[end] ^ self.groups[other] == 1

    def circle_at(self, end: int) -> int | None:
        """The circle that holds this end, if it could still be left over as a whole."""
        circle = self.circle_of.get(end >> 1)
        return circle if circle in self.circles else None

    def fork(self) -> Links:
        """A duplicate to try matches on. It starts with no cost and no matches."""
        fork = Links(self.groups, self.signs_are_free, self.circle_of)
        fork.leads, fork.circles = self.leads.copy(), self.circles.copy()
        fork.families = {name: (ours.copy(), theirs.copy()) for name, (ours, theirs) in self.families.items()}
        return fork

    def parts(self) -> list[Links]:
        """A fork for each set of families that no link or circle connects to the other families."""
        groups = self.groups
        neighbours: dict[int, list[int]] = {family: [] for family in self.families}
        for end, lead in self.leads.items():
            if lead >= 0:
                neighbours[groups[end] >> 2].append(groups[lead] >> 2)
        family_on: dict[int, int] = {}
        for end in self.leads if self.circles else ():
            if (circle := self.circle_at(end)) is not None:
                first = family_on.setdefault(circle, groups[end] >> 2)
                neighbours[first].append(groups[end] >> 2)
                neighbours[groups[end] >> 2].append(first)
        parts: list[Links] = []
        part_of: dict[int, Links] = {}
        for family, (ours, theirs) in self.families.items():
            if family not in part_of:
                parts.append(Links(groups, self.signs_are_free, self.circle_of))
                waiting = [family]
                while waiting:
                    if (reached := waiting.pop()) not in part_of:
                        part_of[reached] = parts[-1]
                        waiting += neighbours[reached]
            part_of[family].families[family] = ours.copy(), theirs.copy()
        for end, lead in self.leads.items():
            part_of[groups[end] >> 2].leads[end] = lead
        for circle, family in family_on.items():
            part_of[family].circles[circle] = self.circles[circle]
        return parts

    def _add_chromosome(self, genes: Sequence[int], side: int, circular: bool, may_be_lone: bool) -> None:
        if not genes:
            return
        leads, groups, families = self.leads, self.groups, self.families
        head = 0 if self.signs_are_free else 2
        copies = range(len(groups) // 2, len(groups) // 2 + len(genes))
        telomere = TARGET_TELOMERE if side else SOURCE_TELOMERE
        first, last = 2 * copies[0] + (genes[0] & 1), 2 * copies[-1] + (~genes[-1] & 1)
        before = last if circular else telomere
        for copy, gene in zip(copies, genes, strict=True):
            family, entry = gene >> 1, 2 * copy + (gene & 1)
            groups += (4 * family + side, 4 * family + side + head)
            if family not in families:
                families[family] = {}, {}
            families[family][side][copy] = None
            leads[entry] = before
            if before >= 0:
                leads[before] = entry
            before = entry ^ 1
        leads[last] = first if circular else telomere
        if may_be_lone:
            self.circle_of.update(dict.fromkeys(copies, copies[0]))
            self.circles[copies[0]] = len(copies)

    def _reduce(self) -> None:
        """Make the decisions that some best matching agrees with, until none is left.

        Each match made here closes a cycle, which saves a move. Forcing it into any other matching also
        reconnects two other links, which costs at most one move, so it never does harm. Similar rules that
        close no cycle are wrong. One example is to match two copies because both lie at telomeres.
        """
        leads, groups = self.leads, self.groups
        while self._changed_families or self._changed_ends:
            if self._changed_families:
                self._reduce_family(self._changed_families.pop())
                continue
            end = self._changed_ends.pop()
            lead = leads.get(end, -1)
            if lead >= 0 and groups[lead] == groups[end] ^ 1:
                self._match(end, lead)
            elif lead >= 0 and self.signs_are_free and self._is_single(end) and self._is_single(lead):
                # Both genomes have this adjacency. Between repeated genes that would prove nothing.
                for partner in self.partners(end):
                    if leads[partner] >= 0 and groups[leads[partner]] == groups[lead] ^ 1:
                        self._match(end, partner)
                        break

    def _reduce_family(self, family: int) -> None:
        if family not in self.families:
            return
        ours, theirs = self.families[family]
        if not ours or not theirs:
            del self.families[family]
            for copy in ours or theirs:
                self._leave_over(copy, SOURCE_GENE if ours else TARGET_GENE)
        elif len(ours) == len(theirs) == 1:
            (copy,), (other,) = ours, theirs
            if self.signs_are_free:
                self._changed_ends += (2 * copy, 2 * copy + 1)
            else:
                self._match(2 * copy, 2 * other)

    def _is_single(self, end: int) -> bool:
        ours, theirs = self.families[self.groups[end] >> 2]
        return len(ours) == len(theirs) == 1

    def _match(self, end: int, other: int) -> None:
        end, other = min(end, other), max(end, other)
        family = self.groups[end] >> 2
        ours, theirs = self.families[family]
        del ours[end >> 1], theirs[other >> 1]
        self._changed_families.append(family)
        self.matches.append((end, other))
        if self.circles:
            self.circles.pop(self.circle_of.get(end >> 1, -1), None)
            self.circles.pop(self.circle_of.get(other >> 1, -1), None)
        cycles = 0
        for one, two in ((end, other), (end ^ 1, other ^ 1)):
            lead, other_lead = self.leads.pop(one), self.leads.pop(two)
            if lead == two:
                cycles += 1
            else:
                self._connect(lead, other_lead)
        if cycles:
            self.cost = self.cost.plus(Cost(cycles * CYCLE.halves))

    def _leave_over(self, copy: int, stop: int) -> None:
        for end in (2 * copy, 2 * copy + 1):
            self._connect(self.leads.pop(end), stop)
        if (circle := self.circle_at(2 * copy)) is not None:
            self.circles[circle] -= 1
            if not self.circles[circle]:
                del self.circles[circle]
                self.cost = self.cost.plus(LONE_CIRCLE)

    def _connect(self, one: int, other: int) -> None:
        """Two links have become one, which runs between these ends or stops."""
        if one >= 0:
            self.leads[one] = other
            self._changed_ends.append(one)
        if other >= 0:
            self.leads[other] = one
        elif (one, other) in PATH_COSTS:
            self.cost = self.cost.plus(PATH_COSTS[one, other])
