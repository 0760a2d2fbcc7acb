"""The exact search: branch and bound, on parts that are solved alone and remembered."""

from collections.abc import Callable, Iterator

from loglist.genomes._matching.bound import least_cost
from loglist.genomes._matching.links import NOTHING, Cost, Links, Match

# The costs that a part can reach, each with its matches. Linear chromosomes couple the parts through the
# formula's maxima, so there may be several costs of which none is best by itself.
Table = dict[Cost, list[Match]]

# Far below Python's limit on recursion.
_DEEPEST = 100
# The search gets nowhere with a part of more open ends than this.
_LARGEST_PART = 1000
# What it costs to try a match at all, in units of work; and what is so cheap that many make one unit.
_WORK_OF_A_BRANCH = 10
_MATCHES_COPIED_PER_UNIT = 100
_STEPS_OF_THE_BOUND_PER_UNIT = 8
_WORK_BETWEEN_REPORTS = 10_000


class OutOfWork(Exception):
    pass


class Budget:
    """Counts work in open ends visited. ``report`` is told which share has been spent."""

    def __init__(self, work: int, report: Callable[[float], object]) -> None:
        self._work, self._report = work, report
        self._spent = self._reported = 0

    def spend(self, work: int) -> None:
        self._spent += work
        if self._spent > self._work:
            raise OutOfWork
        if self._spent > self._reported + _WORK_BETWEEN_REPORTS:
            self._reported = self._spent
            self._report(self._spent / self._work)


class Search:
    """Raises ``OutOfWork`` when its ``budget`` is spent. Given a new one, it still knows what it solved."""

    budget: Budget

    def __init__(self) -> None:
        self._tables: dict[object, Table] = {}

    def table(self, part: Links, depth: int = 0) -> Table:
        """Parts that differ only in the numbers of their copies are solved once."""
        if depth > _DEEPEST or len(part.leads) > _LARGEST_PART:
            raise OutOfWork
        self.budget.spend(len(part.leads))
        ends = _in_standard_order(part)
        ranks = {end: rank for rank, end in enumerate(ends)}
        shape = (
            tuple([part.groups[end] for end in ends]),
            tuple([ranks.get(part.leads[end], part.leads[end]) for end in ends]),
            tuple([part.circle_at(end) for end in ends]) if part.circles else (),
        )
        if shape not in self._tables:
            self._tables[shape] = _renumbered(self._solve(part, depth), ranks)
        return _renumbered(self._tables[shape], ends)

    def sum(self, one: Table, other: Table) -> Table:
        best: dict[tuple[int, int], tuple[Cost, list[Match], list[Match]]] = {}
        for cost, matches in one.items():
            self.budget.spend(len(other) + len(matches) // _MATCHES_COPIED_PER_UNIT)
            for other_cost, other_matches in other.items():
                total = cost.plus(other_cost)
                if total[1:] not in best or total < best[total[1:]][0]:
                    best[total[1:]] = total, matches, other_matches
        return {cost: matches + other_matches for cost, matches, other_matches in best.values()}

    def _solve(self, part: Links, depth: int) -> Table:
        branches = []
        for end, partner in _choices(part):
            branch = part.fork()
            branch.match(end, partner)
            least, steps = least_cost(branch, size=len(branch.leads)) if branch.leads else (NOTHING, 0)
            self.budget.spend(len(part.leads) + _WORK_OF_A_BRANCH + steps // _STEPS_OF_THE_BOUND_PER_UNIT)
            branches.append((branch.cost.plus(least), branch))
        table: Table = {}
        for hope, branch in sorted(branches, key=lambda each: each[0].total_halves()):
            if any(cost.is_as_good_as(hope) for cost in table):
                continue
            reached = {branch.cost: branch.matches}
            for smaller in branch.parts():
                reached = self.sum(reached, self.table(smaller, depth + 1))
            for cost, matches in reached.items():
                self.budget.spend(len(table))
                if not any(known.is_as_good_as(cost) for known in table):
                    table = {known: table[known] for known in table if not cost.is_as_good_as(known)}
                    table[cost] = matches
        return table


def _in_standard_order(part: Links) -> list[int]:
    """The open ends, with the copies sorted by where their own links and their neighbours' lead."""
    leads, groups = part.leads, part.groups
    kinds = {end: lead if lead < 0 else groups[lead] for end, lead in leads.items()}

    def surroundings(tail: int) -> tuple[int, ...]:
        beyond = kinds.get(leads[tail] ^ 1, 0), kinds.get(leads[tail + 1] ^ 1, 0)
        return groups[tail], kinds[tail], kinds[tail + 1], *beyond

    tails = sorted([end for end in leads if not end & 1], key=surroundings)
    return [tail + head for tail in tails for head in (0, 1)]


def _renumbered(table: Table, numbers: list[int] | dict[int, int]) -> Table:
    return {cost: [(numbers[end], numbers[other]) for end, other in table[cost]] for cost in table}


def _choices(part: Links) -> Iterator[Match]:
    """The ways to match one copy that cannot be left over. A family with few such is soon decided."""
    leads = part.leads

    def open_links(copy: int) -> int:
        return (leads[2 * copy] >= 0) + (leads[2 * copy + 1] >= 0)

    family = min(part.families.values(), key=lambda family: sorted(map(len, family)))
    scarce = min(family, key=len)
    end = 2 * max(scarce, key=open_links)
    tried = set()
    for partner in part.partners(end):
        # Copies whose links stop alike are interchangeable.
        likeness = leads[partner], leads[partner ^ 1], part.circle_at(partner)
        if likeness not in tried:
            tried.add(likeness)
            yield end, partner
