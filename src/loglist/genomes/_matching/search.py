"""The exact search: branch and bound, on parts that are solved alone and remembered."""

from collections.abc import Callable, Iterator

from loglist.genomes._matching.bound import least_cost
from loglist.genomes._matching.links import NOTHING, Cost, Links, Match

# The costs that a part can reach, each with its matches. Linear chromosomes couple the parts through the
# formula's maxima, so there may be several costs of which none is best by itself.
Table = dict[Cost, list[Match]]

# Far below Python's limit on recursion.
_DEEPEST = 100
# What it costs to try a match at all, in units of one open end.
_WORK_OF_A_STEP = 10
_MATCHES_COPIED_IN_A_UNIT = 100


class OutOfWork(Exception):
    pass


class Search:
    """Work is counted in open ends visited, so that the result does not depend on the machine."""

    def __init__(self, spend: Callable[[int], None]) -> None:
        """``spend`` is told of all work, and raises ``OutOfWork`` to end the search."""
        self._spend = spend
        self._tables: dict[object, Table] = {}

    def table(self, part: Links, depth: int = 0) -> Table:
        """Parts that differ only in the numbers of their copies are solved once."""
        self._spend(len(part.leads))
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
            self._spend(len(other) + len(matches) // _MATCHES_COPIED_IN_A_UNIT)
            for other_cost, other_matches in other.items():
                total = cost.plus(other_cost)
                if total[1:] not in best or total < best[total[1:]][0]:
                    best[total[1:]] = total, matches, other_matches
        return {cost: matches + other_matches for cost, matches, other_matches in best.values()}

    def _solve(self, part: Links, depth: int) -> Table:
        if depth > _DEEPEST:
            raise OutOfWork
        branches = []
        for end, partner in _choices(part):
            self._spend(len(part.leads) + _WORK_OF_A_STEP)
            branch = part.fork()
            branch.match(end, partner)
            branches.append((branch.cost.plus(least_cost(branch) if branch.leads else NOTHING), branch))
        table: Table = {}
        for hope, branch in sorted(branches, key=lambda each: each[0].total_halves()):
            if any(cost.is_as_good_as(hope) for cost in table):
                continue
            reached = {branch.cost: branch.matches}
            for smaller in branch.parts():
                reached = self.sum(reached, self.table(smaller, depth + 1))
            for cost, matches in reached.items():
                self._spend(len(table))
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
    end = 2 * max(min(family, key=len), key=open_links)
    tried = set()
    for partner in part.partners(end):
        # Copies whose links stop alike are interchangeable.
        likeness = leads[partner], leads[partner ^ 1], part.circle_at(partner)
        if likeness not in tried:
            tried.add(likeness)
            yield end, partner
