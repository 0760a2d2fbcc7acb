"""A lower bound on what the open copies will cost, from the cycles and paths that they could form."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from loglist.genomes._matching.links import (
    SOURCE_GENE,
    SOURCE_TELOMERE,
    TARGET_GENE,
    TARGET_TELOMERE,
    Cost,
    Links,
)

# How many steps the search for one link's shortest cycle may take: fewer in large genomes, within limits.
_STEPS_IN_ALL = 2_000_000
_FEWEST_STEPS, _MOST_STEPS = 10, 300


class ShortestCycle(NamedTuple):
    """No cycle through the link at ``end`` has fewer than ``length`` links.

    ``entries`` has the end by which each further link of a closed walk of that length is entered. It is
    empty if the search stopped before it found one.
    """

    length: int
    end: int
    entries: tuple[int, ...]
    steps_taken: int


def least_cost(links: Links, size: int) -> tuple[Cost, int]:
    """A cost that is as good as that of every way to match the open copies, and the steps that it took.

    ``size`` counts the open ends of this part and of all others that get a bound.
    """
    shortest = list(shortest_cycles(links, size))
    cycles = _most_cycles(links, shortest)
    stops = Counter(links.leads.values())
    between_telomeres = min(stops[SOURCE_TELOMERE], stops[TARGET_TELOMERE])
    between_genes = _paths_between_unshared_genes(links)
    if not stops[SOURCE_TELOMERE] and not stops[TARGET_TELOMERE]:
        # Every other path takes two of these stops or none, and a copy that is left over adds two.
        between_genes += (between_genes + stops[SOURCE_GENE]) % 2
    return Cost(between_genes - between_telomeres - 2 * cycles), sum([each.steps_taken for each in shortest])


def _most_cycles(links: Links, shortest: list[ShortestCycle]) -> int:
    """A cycle of k links also has k joins, so each join counts as 1/k of a cycle.

    A join's cycle is no shorter than the shortest one of either of its links. So in each pair of groups, the
    count is greatest if the ends with the shortest cycles are joined to each other.
    """
    lengths: dict[int, list[int]] = {}
    for length, end, _, _ in sorted(shortest):
        lengths.setdefault(links.groups[end], []).append(length)
        lengths.setdefault(links.groups[links.leads[end]], []).append(length)
    shares = [
        1 / max(pair)
        for group, ours in lengths.items()
        if not group & 1
        for pair in zip(ours, lengths.get(group ^ 1, ()), strict=False)
    ]
    # The margin covers the rounding of the sum.
    return int(sum(shares) + 1e-6)


def shortest_cycles(links: Links, size: int) -> Iterator[ShortestCycle]:
    """For each link that could lie on a cycle.

    The walks go from group to group, so a family of thousands of copies costs no more than its links. They
    may use a copy twice, and so may be shorter than any true cycle.
    """
    groups = links.groups
    # From an end of one group, the groups that one more link reaches, each with the end that enters it.
    onward: dict[int, dict[int, int]] = {}
    for end, lead in links.leads.items():
        if lead >= 0:
            onward.setdefault(groups[end] ^ 1, {}).setdefault(groups[lead], end)
    most_steps = max(_FEWEST_STEPS, min(_MOST_STEPS, _STEPS_IN_ALL // (size + 1)))
    known: dict[tuple[int, int], ShortestCycle | None] = {}
    for end, lead in links.leads.items():
        if lead > end and groups[end] in onward and groups[lead] in onward:
            key = groups[lead], groups[end] ^ 1
            if key not in known:
                known[key] = _shortest_walk(links, onward, end, most_steps)
            if (cycle := known[key]) is not None:
                yield cycle if cycle.end == end else cycle._replace(end=end, steps_taken=0)


def _shortest_walk(
    links: Links, onward: dict[int, dict[int, int]], end: int, most_steps: int
) -> ShortestCycle | None:
    """Breadth-first from both ends of the link, until the two walks reach ends that can be joined."""
    groups = links.groups
    # For each walk, the groups that it has reached, each with the end by which it entered the last link.
    walks = {groups[links.leads[end]]: -1}, {groups[end]: -1}
    frontiers = [list(walk) for walk in walks]
    meeting = frontiers[0][0] if frontiers[0][0] ^ 1 in walks[1] else None
    length, steps = 1, 0
    while meeting is None:
        length += 1
        turn = len(frontiers[1]) < len(frontiers[0])
        walk, other, reached = walks[turn], walks[not turn], []
        for group in frontiers[turn]:
            for following, entry in onward.get(group, {}).items():
                steps += 1
                if steps > most_steps:
                    return ShortestCycle(length, end, (), steps)
                if following not in walk:
                    walk[following] = entry
                    reached.append(following)
                    if following ^ 1 in other:
                        meeting = following ^ turn
                        break
            if meeting is not None:
                break
        if not reached:
            return None
        frontiers[turn] = reached

    def back_from(group: int, walk: dict[int, int]) -> Iterator[int]:
        while (entry := walk[group]) >= 0:
            yield entry
            group = groups[entry] ^ 1

    there, back = list(back_from(meeting, walks[0])), back_from(meeting ^ 1, walks[1])
    return ShortestCycle(length, end, (*reversed(there), *map(links.leads.__getitem__, back)), steps)


def _paths_between_unshared_genes(links: Links) -> int:
    """The paths from a gene of the source alone to one of the target alone that cannot be avoided.

    An end whose link stops at one kind makes such a path, unless it finds a partner that is not of the other.
    """
    groups = links.groups
    stops = Counter([(groups[end], lead) for end, lead in links.leads.items() if lead <= SOURCE_GENE])
    ends_of_a_copy = 2 if links.signs_are_free else 1
    count = 0
    for (group, stop), ends in stops.items():
        copies = links.families[group >> 2]
        ours, theirs = ends_of_a_copy * len(copies[group & 1]), ends_of_a_copy * len(copies[~group & 1])
        other_kind = SOURCE_GENE + TARGET_GENE - stop
        if ours >= theirs and (ours > theirs or group & 1):
            # A copy that is left over is an unshared gene of its own genome.
            left_over = TARGET_GENE if group & 1 else SOURCE_GENE
            harmful = stops[group ^ 1, other_kind] + (ours - theirs) * (left_over == other_kind)
            count += max(0, ends + harmful - ours)
    return count
