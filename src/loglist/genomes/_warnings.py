"""Warnings about distances that are right, but easily taken for more than they say."""

from loglist.genomes._errors import Place, counted, listed
from loglist.genomes._genome import Genome


def shares_few(shared: int, size: int, other_size: int) -> bool:
    return 2 * shared < size and 2 * shared < other_size


def warn_of_few_shared(worst: list[tuple[int, Genome, Genome]], count: int) -> None:
    """``worst`` has some of ``count`` pairs, each behind the number of genes that it keeps."""
    pairs = [
        f"{a._label()} and {b._label()} ({shared:,} of {min(len(a), len(b)):,})" for shared, a, b in worst
    ]
    Place().note(
        f"in {counted(count, 'pair')}, under half of the smaller genome's genes are shared, so the distance "
        f"says little: {listed(pairs)}{', ...' * (count > len(pairs))}; if names differ only in spelling, "
        "use --standard-names or --synonyms; --min-shared N refuses such pairs"
    )


def warn_of_other_end(one: Genome, other: Genome) -> None:
    Place().note(
        f"{one._label()} is closer to {other._label()} when one of them is read from its other end; "
        "--either-strand allows that"
    )
