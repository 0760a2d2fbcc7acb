"""The exact search: branch and bound. Independent parts are solved separately, and remembered."""

from collections.abc import Callable, Iterator

from loglist.genomes._matching.bound import least_cost
from loglist.genomes._matching.links import NOTHING, Cost, Links, Match

# The costs that a part can reach, each with its matches. Linear chromosomes couple the parts through the
# formula's maxima, so there may be several costs of which none is best by itself.
Solutions = dict[Cost, list[Match]]

# Far below Python's limit on recursion.
_DEEPEST = 100
# The search gets nowhere with a part of more open ends than this.
_LARGEST_PART = 1000
# How each kind of work is counted in the units of ``Budget``.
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
    """Raises ``OutOfWork`` when its ``budget`` is spent. It keeps its results for a later budget."""

    budget: Budget

    def __init__(self) -> None:
        self._solved: dict[object, Solutions] = {}

    def solve(self, part: Links, depth: int = 0) -> Solutions:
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
        if shape not in self._solved:
            self._solved[shape] = _renumbered(self._branch(part, depth), ranks)
        return _renumbered(self._solved[shape], ends)

    def sum(self, one: Solutions, other: Solutions) -> Solutions:
        best: dict[tuple[int, int], tuple[Cost, list[Match], list[Match]]] = {}
        for cost, matches in one.items():
            self.budget.spend(len(other) + len(matches) // _MATCHES_COPIED_PER_UNIT)
            for other_cost, other_matches in other.items():
                total = cost.plus(other_cost)
                if total[1:] not in best or total < best[total[1:]][0]:
                    best[total[1:]] = total, matches, other_matches
        return {cost: matches + other_matches for cost, matches, other_matches in best.values()}

    def _branch(self, part: Links, depth: int) -> Solutions:
        branches = []
        for end, partner in _choices(part):
            branch = part.fork()
            branch.match(end, partner)
            least, steps = least_cost(branch, size=len(branch.leads)) if branch.leads else (NOTHING, 0)
            self.budget.spend(len(part.leads) + _WORK_OF_A_BRANCH + steps // _STEPS_OF_THE_BOUND_PER_UNIT)
            branches.append((branch.cost.plus(least), branch))
        solutions: Solutions = {}
        for at_best, branch in sorted(branches, key=lambda each: each[0].total_halves()):
            if any(cost.is_as_good_as(at_best) for cost in solutions):
                continue
            reached = {branch.cost: branch.matches}
            for smaller in branch.parts():
                reached = self.sum(reached, self.solve(smaller, depth + 1))
            for cost, matches in reached.items():
                self.budget.spend(len(solutions))
                if not any(known.is_as_good_as(cost) for known in solutions):
                    solutions = {
                        known: solutions[known] for known in solutions if not cost.is_as_good_as(known)
                    }
                    solutions[cost] = matches
        return solutions


def _in_standard_order(part: Links) -> list[int]:
    """The open ends, with the copies sorted by where their own links and their neighbours' lead."""
    leads, groups = part.leads, part.groups
    kinds = {end: lead if lead < 0 else groups[lead] for end, lead in leads.items()}

    def surroundings(tail: int) -> tuple[int, ...]:
        beyond = kinds.get(leads[tail] ^ 1, 0), kinds.get(leads[tail + 1] ^ 1, 0)
        return groups[tail], kinds[tail], kinds[tail + 1], *beyond

    tails = sorted([end for end in leads if not end & 1], key=surroundings)
    return [tail + head for tail in tails for head in (0, 1)]


def _renumbered(solutions: Solutions, numbers: list[int] | dict[int, int]) -> Solutions:
    return {cost: [(numbers[end], numbers[other]) for end, other in solutions[cost]] for cost in solutions}


def _choices(part: Links) -> Iterator[Match]:
    """The ways to match one copy that cannot be left over. It is taken from the family with the fewest."""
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
