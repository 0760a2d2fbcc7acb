"""The ways to read a target: from any gene if it is circular, and from either end if it is linear."""

from itertools import pairwise

from loglist.genomes._rules import Rules

# Up to this size, a second sort is too quick to be worth avoiding.
_ALWAYS_TRIED = 1000


def orientations(permutation: list[int], circular: bool, rules: Rules) -> list[list[int]]:
    """One permutation for each allowed way to read the target. Sorting any one of them gives a scenario.

    On a circle they leave out the first gene. That costs no moves: for each move that touches this gene,
    another move leaves it alone and gives the same circle.
    """
    if circular:
        permutation = _opened(permutation)
    # The first gene's sign tells in which direction to read a circle. Unsigned reversals must try both.
    both = rules.model.name == "reversals" if circular else rules.either_strand
    return [permutation, from_other_end(permutation, rules)] if both else [permutation]


def from_other_end(permutation: list[int], rules: Rules) -> list[int]:
    """Numbered as if the target were written backwards."""
    top = len(permutation) + 1
    if rules.model.signed:
        return [v - top if v > 0 else v + top for v in permutation]
    return [top - v for v in permutation]


def other_end_to_try(permutation: list[int], rules: Rules) -> list[int] | None:
    """The orientation that ``either_strand`` would add. None if it is slow to sort and looks no better."""
    other = from_other_end(permutation, rules)
    quick = rules.model.exact or len(permutation) <= _ALWAYS_TRIED
    return other if quick or _adjacencies(other) > _adjacencies(permutation) else None


def _adjacencies(permutation: list[int]) -> int:
    return sum(b == a + 1 for a, b in pairwise([0, *permutation, len(permutation) + 1]))


def _opened(circle: list[int]) -> list[int]:
    """The rest of a circle, numbered as if the target began with the first gene, on that gene's strand."""
    if not circle:
        return []
    size, anchor = len(circle), circle[0]
    if anchor > 0:
        return [(v - anchor) % size if v > 0 else -((-v - anchor) % size) for v in circle[1:]]
    return [(v - anchor) % size if v < 0 else -((-v - anchor) % size) for v in circle[1:]]
