"""The DCJ models from their definition, with none of the package's code.

A genome is a frozenset of adjacencies, each a frozenset of two gene ends, or of one at a telomere.
"""

from functools import lru_cache
from itertools import combinations, pairwise, permutations, product

from support.gene_orders import flipped

# The exhaustive tests meet the same thousand small genomes again and again.
_remembered = lru_cache(maxsize=2048)


def ends(gene):
    name = gene.lstrip("-")
    return (f"{name}:h", f"{name}:t") if gene.startswith("-") else (f"{name}:t", f"{name}:h")


def pairs(*adjacencies):
    return {frozenset(filter(None, pair)) for pair in adjacencies} - {frozenset()}


def run_between(left, genes, right):
    row = [left, *(end for gene in genes for end in ends(gene)), right]
    return pairs(*zip(row[::2], row[1::2], strict=True))


def circle_of(genes):
    return run_between(ends(genes[0])[1], genes[1:], ends(genes[0])[0])


def adjacencies(chromosomes):
    """``chromosomes`` are pairs of genes and whether they are a circle."""
    return frozenset().union(
        *(_chromosome(tuple(genes), circular) for genes, circular in chromosomes if genes)
    )


@_remembered
def _chromosome(genes, circular):
    return circle_of(genes) if circular else run_between(None, genes, None)


def of_genome(genome, circular=None):
    marks = [mark if circular is None else circular for mark in genome.circular_chromosomes]
    return adjacencies(zip(genome.chromosomes, marks, strict=True))


def chromosomes_of(genome):
    mates = {end: next(iter(pair - {end}), None) for pair in genome for end in pair}
    found, seen = [], set()
    for first in sorted(mates, key=lambda end: (mates[end] is not None, end)):
        genes, end = [], first
        while end is not None and end[:-2] not in seen:
            seen.add(end[:-2])
            genes.append(end[:-2] if end.endswith("t") else "-" + end[:-2])
            end = mates[ends(genes[-1])[1]]
        if genes:
            found.append((genes, mates[first] is not None))
    return found


def names_of(genome):
    return {end[:-2] for pair in genome for end in pair}


def _padded(pair):
    return (*sorted(pair), None, None)[:2]


@_remembered
def after_one_dcj(genome):
    reached = set()
    for one, other in combinations([*genome, frozenset()], 2):
        (p, x), (q, y) = _padded(one), _padded(other)
        for joined in (pairs((p, q), (x, y)), pairs((p, y), (x, q))):
            reached.add(genome - {one, other} | joined)
    return reached


def after_one_insertion(genome, allowed):
    missing = sorted(allowed - names_of(genome))
    for size in range(1, len(missing) + 1):
        for names, signs in product(permutations(missing, size), product(["", "-"], repeat=size)):
            genes = [sign + name for sign, name in zip(signs, names, strict=True)]
            yield genome | circle_of(genes)
            for pair in [*genome, frozenset()]:
                left, right = _padded(pair)
                yield genome - {pair} | run_between(left, genes, right)


def after_one_deletion(genome, allowed):
    chromosomes = chromosomes_of(genome)
    for index, (genes, circular) in enumerate(chromosomes):
        others = chromosomes[:index] + chromosomes[index + 1 :]
        for start in range(len(genes)):
            before, rest = ([], genes[start:] + genes[:start]) if circular else (genes[:start], genes[start:])
            while rest and rest[0].lstrip("-") in allowed:
                rest = rest[1:]
                yield adjacencies([*others, (before + rest, circular)])


def distances_to(target, lacked):
    """Breadth-first search backwards, over every genome of the target's genes and the ``lacked`` ones.

    ``lacked`` is a pair: the genes that only the sources have, and those that only the target has.
    """
    only_source, only_target = map(set, lacked)
    distances, queue = {target: 0}, [target]
    for genome in queue:
        for moves in (
            after_one_dcj(genome),
            after_one_insertion(genome, only_source),
            after_one_deletion(genome, only_target),
        ):
            for reached in moves:
                if reached not in distances:
                    distances[reached] = distances[genome] + 1
                    queue.append(reached)
    return distances


def replayed(source, target, moves):
    """Check that each move is legal and rightly named, and return all the genomes on the way.

    ``moves`` are dictionaries, as in the JSON output.
    """
    lost, gained = names_of(source) - names_of(target), names_of(target) - names_of(source)
    genomes = [source]
    for move in moves:
        before, cut, joined = genomes[-1], pairs(*move["cut"]), pairs(*move["joined"])
        assert cut <= before and len(cut) <= 2 and len(joined) <= 2
        after = before - cut | joined
        if move["kind"] in ("insertion", "deletion"):
            genes = list(move["genes"])
            inner = run_between(None, genes, None) - pairs([ends(genes[0])[0]], [ends(genes[-1])[1]])
            names = {gene.lstrip("-") for gene in genes}
            if move["kind"] == "insertion":
                assert names <= gained - names_of(before)
                after |= inner
                _check_run(cut, genes, joined | inner)
            else:
                assert names <= lost and inner <= before
                after -= inner
                _check_run(joined, genes, cut | inner)
        else:
            assert not move.get("genes")
            assert sorted(end for pair in cut for end in pair) == sorted(
                end for pair in joined for end in pair
            )
            assert move["kind"] == _kind(before, after)
        genomes.append(after)
    assert genomes[-1] == target
    return genomes


def _check_run(without, genes, with_run):
    (gap,) = without or [frozenset()]
    left, right = _padded(gap)
    choices = [run_between(left, genes, right), run_between(left, flipped(genes), right)]
    assert with_run in choices or (not gap and with_run == circle_of(genes))


@_remembered
def _contents(genome):
    return {
        (frozenset(gene.lstrip("-") for gene in genes), circular)
        for genes, circular in chromosomes_of(genome)
    }


def _kind(before, after):
    old, new = _contents(before), _contents(after)
    gone, made = (
        "".join(sorted("o" if circular else "l" for _, circular in each)) for each in (old - new, new - old)
    )
    return {
        ("", ""): "reversal",
        ("ll", "ll"): "translocation",
        ("ll", "l"): "fusion",
        ("oo", "o"): "fusion",
        ("l", "ll"): "fission",
        ("o", "oo"): "fission",
        ("l", "lo"): "excision",
        ("lo", "l"): "integration",
        ("l", "o"): "circularization",
        ("o", "l"): "linearization",
    }[gone, made]


def as_json(moves):
    return [
        {"kind": move.kind, "cut": move.cut, "joined": move.joined, "genes": move.genes} for move in moves
    ]


def random_chromosomes(rng, names, most, circles):
    """Up to ``most`` chromosomes, each a circle with the chance ``circles``."""
    genes = [rng.choice(["", "-"]) + name for name in rng.sample(names, len(names))]
    cuts = sorted({0, len(genes), *(rng.randrange(len(genes) + 1) for _ in range(rng.randrange(most)))})
    return [(genes[start:stop], rng.random() < circles) for start, stop in pairwise(cuts)]
