"""The ways to read a target: from any gene of a circle, and from either end of a line."""

from itertools import pairwise

from loglist.genomes._rules import Rules

# Up to this size, a second sort is too quick to be worth avoiding.
_ALWAYS_TRIED = 1000


def orientations(permutation: list[int], circular: bool, rules: Rules) -> list[list[int]]:
    """The permutations of which any one may be sorted. On a circle they leave out the first gene.

    That loses nothing: any move of a circle has a twin, with the same result up to rotation and strand,
    that leaves a given gene alone.
    """
    if circular:
        permutation = _opened(permutation)
    # A sign tells from which side to read a circle. Without one, reversals allow both.
    both = rules.model.name == "reversals" if circular else rules.either_strand
    return [permutation, from_other_end(permutation, rules)] if both else [permutation]


def from_other_end(permutation: list[int], rules: Rules) -> list[int]:
    """Numbered as if the target were written backwards."""
    top = len(permutation) + 1
    if rules.model.signed:
        return [v - top if v > 0 else v + top for v in permutation]
    return [top - v for v in permutation]


def other_end_to_try(permutation: list[int], rules: Rules) -> list[int] | None:
    """The orientation that ``either_strand`` would add, unless it is long to sort and looks no better."""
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
