"""If one genome of a pair does not say which tRNA it has, the other genome gets the vague name too.

``trnS`` is a *bare* name. It may mean ``trnS1`` or ``trnS2``, and ``trnP`` may mean ``trnP-UGG``. Comparing
such names unchanged would count a deletion and an insertion where nothing has happened.
"""

import re
from collections import Counter
from functools import lru_cache

# Each tRNA's name, with its number of copies.
TrnaCounts = frozenset[tuple[str, int]]
# Full names, each with the bare name that it takes for one pair.
Renames = tuple[tuple[str, str], ...]

_TRNA = re.compile(r" -?(trn(?:fM|[A-Z])(?:[12]|-[ACGU]{3})?)(?= )")


def count_trnas(genes: str) -> TrnaCounts:
    return frozenset(Counter(_TRNA.findall(f" {genes} ")).items() if "trn" in genes else ())


def bare_name(trna: str) -> str:
    return "trnfM" if trna[3] == "f" else trna[:4]


def trnas_in_doubt(genes: str) -> set[str]:
    """The tRNAs of each amino acid that has both a bare name and a full name among these genes."""
    names = {name for name, _ in count_trnas(genes)}
    doubtful = names & {bare_name(name) for name in names if name != bare_name(name)}
    return {name for name in names if bare_name(name) in doubtful}


@lru_cache(maxsize=4096)
def trnas_to_rename(one: TrnaCounts, other: TrnaCounts) -> Renames:
    """A full name becomes bare if one genome has the bare name, and fewer copies of the full one.

    So ``trnS trnS2`` against ``trnS1 trnS2`` renames only ``trnS1``, because both genomes have ``trnS2``.
    """
    renames = set()
    for vague, precise in ((dict(one), other), (dict(other), one)):
        for name, count in precise:
            if name != bare_name(name) and bare_name(name) in vague and vague.get(name, 0) < count:
                renames.add((name, bare_name(name)))
    return tuple(sorted(renames))
