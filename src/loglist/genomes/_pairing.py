"""Which genes two genomes are compared on, or why they cannot be; and the permutation between them."""

from collections import Counter
from collections.abc import Sequence
from itertools import compress

from loglist.genomes._errors import GenomeError, counted, listed, quoted
from loglist.genomes._genes import is_integer, opposite, unsigned
from loglist.genomes._genome import Genome
from loglist.genomes._rules import Rules


class Side:
    """A genome that the rules allow, with what every comparison of it needs, worked out once."""

    def __init__(self, genome: Genome, rules: Rules) -> None:
        if not isinstance(genome, Genome):
            raise TypeError(f"expected a Genome, not {type(genome).__name__}")
        rules.check_genome(genome)
        self.genome = genome
        self.rules = rules
        self.circles = rules.circles(genome)
        self.genes = genome._text.split()
        self.names = f" {genome._text}".replace(" -", " ").split() if "-" in genome._text else self.genes
        if rules.ignore_signs:
            self.genes = self.names
        self.singles = set(self.names)
        self.repeated = [] if len(self.singles) == len(self.names) else self._find_repeats()
        self.singles.difference_update(self.repeated)

    def chromosomes_without(self, dropped: set[str]) -> list[list[str]]:
        chromosomes = self.genome._split(self.genes)
        if not dropped:
            return chromosomes
        kept = self.genome._split([name not in dropped for name in self.names])
        return [list(compress(*pair)) for pair in zip(chromosomes, kept, strict=True)]

    def among(self, names: set[str]) -> list[str]:
        """Those of the names that this genome has, in its order."""
        return list(dict.fromkeys(filter(names.__contains__, self.names))) if names else []

    def error(self, index: int, cause: str) -> GenomeError:
        return self.genome._place_of(index).error(cause)

    def _find_repeats(self) -> list[str]:
        repeated = [name for name, count in Counter(self.names).items() if count > 1]
        if self.rules.drops_repeats:
            return repeated
        flag = "--drop-repeats" if self.rules.keeps_unshared else "--shared-genes"
        raise self.error(
            self.names.index(repeated[0], self.names.index(repeated[0]) + 1),
            f"{listed(repeated)} {'is' if len(repeated) == 1 else 'are'} repeated in "
            f"{self.genome._label()}; {flag} keeps only the genes that occur once",
        )


def check_pair(source: Side, target: Side | None) -> tuple[int, set[str]]:
    """How many genes the pair shares, and the names that it drops. With no target, genes must be numbers."""
    rules = source.rules
    if target is None:
        _check_numbered(source)
        shared, dropped, pair = len(source.singles), set(source.repeated), f"{source.genome._label()} has"
    else:
        _check_same_shape(source, target)
        pair = f"{source.genome._label()} and {target.genome._label()} share"
        unshared = set() if source.singles == target.singles else source.singles ^ target.singles
        shared = (len(source.singles) + len(target.singles) - len(unshared)) // 2
        dropped = {*source.repeated, *target.repeated}
        if not shared and (unshared or dropped) and not rules.keeps_unshared:
            raise source.genome._place.error(
                f"{pair} no gene that occurs once in each; if their names differ only in spelling, "
                "use --standard-names or --synonyms"
            )
        if rules.shared_genes:
            dropped |= unshared
        elif not unshared <= dropped and not rules.keeps_unshared:
            raise _unshared(source, target, unshared - dropped)
    if shared < rules.min_shared:
        raise source.genome._place.error(
            f"{pair} only {counted(shared, 'single-copy gene')}, "
            f"and --min-shared asks for {rules.min_shared:,}"
        )
    return shared, dropped


def permutation_between(genes: list[str], goal: Sequence[str] | None, *, has_gaps: bool) -> list[int]:
    """Each gene's signed position in ``goal``, or among the numbers in increasing order."""
    if goal is None and not has_gaps:
        values = list(map(int, genes))
        if 0 not in values:
            return values
    if goal is None:
        goal = increasing(genes)
    numbers = dict(zip(goal, range(1, len(goal) + 1), strict=True))
    return [numbers.get(gene) or -numbers[opposite(gene)] for gene in genes]


def increasing(genes: list[str]) -> list[str]:
    return sorted(map(unsigned, genes), key=int)


def _check_same_shape(source: Side, target: Side) -> None:
    if source.circles != target.circles and not source.rules.is_dcj:
        circle, line = (source, target) if source.circles[0] else (target, source)
        raise circle.genome._place.error(
            f"{circle.genome._label()} is circular and {line.genome._label()} is not; "
            "choose one shape with --circular or --linear"
        )


def _unshared(source: Side, target: Side, unshared: set[str]) -> GenomeError:
    extras = [(side, genes) for side in (source, target) if (genes := side.among(unshared))]
    causes = "; ".join(f"only {side.genome._label()} has {listed(genes)}" for side, genes in extras)
    side, genes = extras[0]
    return side.error(
        side.names.index(genes[0]),
        f"{source.genome._label()} and {target.genome._label()} differ in their genes: {causes}; "
        "--shared-genes compares them on the rest, and --by dcj-indel counts gains and losses",
    )


def _check_numbered(source: Side) -> None:
    if source.names and not is_integer("".join(source.names)):
        index = next(index for index, name in enumerate(source.names) if not is_integer(name))
        raise source.error(
            index,
            f"{quoted(source.names[index])} is not an integer; named genes need a genome to sort into, "
            "chosen with --to",
        )
    if source.genes and not source.singles:
        raise source.error(0, f"no gene occurs only once in {source.genome._label()}")
    first = 0 if "0" in source.singles or "0" in source.repeated else 1
    size = len(source.singles) + len(source.repeated)
    if not source.rules.shared_genes and max(map(int, source.names), default=0) >= first + size:
        raise _gap(source, first, size)


def _gap(source: Side, first: int, size: int) -> GenomeError:
    present = set(source.names)
    missing = [name for name in map(str, range(first, first + size)) if name not in present]
    index = next(index for index, name in enumerate(source.names) if int(name) >= first + size)
    large = source.names[index]
    return source.error(
        index,
        f"{listed(missing)} {'is' if len(missing) == 1 else 'are'} missing from {source.genome._label()} and "
        f"{large if len(large) < 30 else quoted(large)} is too large: "
        f"an order of {counted(size, 'element')} holds {first}..{first + size - 1}; "
        "--shared-genes sorts any numbers",
    )
