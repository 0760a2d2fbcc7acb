"""Checks a pair of genomes: which genes they are compared on, or why they cannot be compared."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

from loglist.genomes._errors import GenomeError, counted, listed, quoted
from loglist.genomes._genes import is_integer, opposite, unsigned
from loglist.genomes._genome import Genome
from loglist.genomes._rules import Rules
from loglist.genomes._trnas import Renames, count_trnas, trnas_to_rename

SPELLING_ADVICE = (
    "if the genomes name their genes differently, give a table of gene families with --families, "
    "or use --standard-names or --synonyms"
)


class Side:
    """One genome of a pair. It is checked and split into genes once, however many pairs it is in."""

    def __init__(self, genome: Genome, rules: Rules, renames: Renames = ()) -> None:
        if not isinstance(genome, Genome):
            raise TypeError(f"expected a Genome, not {type(genome).__name__}")
        rules.check_genome(genome)
        self.genome = genome
        self.rules = rules
        self.renames = dict(renames)
        self.circles = rules.circles(genome)
        self.genes = genome._text.split()
        self.names = f" {genome._text}".replace(" -", " ").split() if "-" in genome._text else self.genes
        self._given_names = self.names
        if renames:
            signed = self.renames | {f"-{old}": f"-{new}" for old, new in renames}
            self.genes, self.names = (
                [signed.get(each, each) for each in row] for row in (self.genes, self.names)
            )
        if rules.ignore_signs:
            self.genes = self.names
        self.singles = set(self.names)
        self.repeated = [] if len(self.singles) == len(self.names) else self._find_repeats()
        self.singles.difference_update(self.repeated)

    def without(self, dropped: set[str]) -> Genome:
        """The genome as it is compared."""
        chromosomes = self.genome._split(self.genes)
        if dropped:
            kept = self.genome._split([name not in dropped for name in self.names])
            chromosomes = [list(compress(*pair)) for pair in zip(chromosomes, kept, strict=True)]
        return self.genome._with_same_chromosomes(chromosomes, self.circles)

    def among(self, names: set[str]) -> list[str]:
        """The ``names`` that occur in this genome, in its order, with their spelling in the input."""
        chosen = compress(self._given_names, map(names.__contains__, self.names))
        return list(dict.fromkeys(chosen)) if names else []

    def error(self, index: int, cause: str) -> GenomeError:
        return self.genome._place_of(index).error(cause)

    def error_at(self, name: str, cause: str) -> GenomeError:
        return self.error(self._given_names.index(name), cause)

    def _find_repeats(self) -> list[str]:
        repeated = [name for name, count in Counter(self.names).items() if count > 1]
        if self.rules.drops_repeats or self.rules.matches_copies:
            return repeated
        alike = [old for old, new in self.renames.items() if new in repeated]
        reason = f" (the other genome's tRNA could be any of {listed(alike)})" if alike else ""
        raise self.error(
            self.names.index(repeated[0], self.names.index(repeated[0]) + 1),
            f"{listed(repeated)} {'is' if len(repeated) == 1 else 'are'} repeated in {self.genome._label()}"
            f"{reason}; --shared-genes keeps only the genes that occur once, "
            "and --by dcj-indel keeps the repeats",
        )


class Pair(NamedTuple):
    """``target`` is None where numbered genes are sorted. ``shared`` counts the genes that both keep."""

    source: Side
    target: Side | None
    shared: int
    dropped: set[str]


def check_pair(source: Side, target: Side | None) -> Pair:
    rules = source.rules
    if target is None:
        _check_numbered(source)
        dropped = set(source.repeated) if rules.drops_repeats else set()
        shared = len(source.singles) + len(source.repeated) - len(dropped)
    else:
        _check_same_shape(source, target)
        if renames := _trnas_to_rename(source, target):
            source, target = Side(source.genome, rules, renames), Side(target.genome, rules, renames)
        if rules.matches_copies and (source.repeated or target.repeated):
            shared, dropped = _shared_copies(source, target), set()
        else:
            shared, dropped = _shared_singles(source, target)
    if shared < rules.min_shared:
        subject = f"{source.genome._label()} has" if target is None else f"{_both(source, target)} share"
        raise source.genome._place.error(
            f"{subject} only {counted(shared, 'gene' if rules.matches_copies else 'single-copy gene')}, "
            f"and --min-shared asks for {rules.min_shared:,}"
        )
    return Pair(source, target, shared, dropped)


def _trnas_to_rename(source: Side, target: Side) -> Renames:
    # Only a name whose counts differ is ever renamed, and most pairs have no such tRNA.
    if "trn" not in source.genome._text or "trn" not in target.genome._text:
        return ()
    if not count_trnas(" ".join([*source.singles ^ target.singles, *source.repeated, *target.repeated])):
        return ()
    return trnas_to_rename(count_trnas(source.genome._text), count_trnas(target.genome._text))


def _shared_singles(source: Side, target: Side) -> tuple[int, set[str]]:
    """How many genes occur once in both, and the names that are dropped."""
    rules = source.rules
    unshared = set() if source.singles == target.singles else source.singles ^ target.singles
    shared = (len(source.singles) + len(target.singles) - len(unshared)) // 2
    dropped = {*source.repeated, *target.repeated}
    if not shared and (unshared or dropped) and not rules.keeps_unshared:
        raise source.genome._place.error(
            f"{_both(source, target)} share no gene that occurs once in each; {SPELLING_ADVICE}"
        )
    if rules.shared_genes:
        dropped |= unshared
    elif not unshared <= dropped and not rules.keeps_unshared:
        raise _unshared(source, target, unshared - dropped)
    return shared, dropped


def _shared_copies(source: Side, target: Side) -> int:
    ours, theirs = Counter(source.names), Counter(target.names)
    if not source.rules.keeps_unshared and ours != theirs:
        if unshared := ours.keys() ^ theirs.keys():
            raise _unshared(source, target, unshared)
        unequal = [name for name in ours if ours[name] != theirs[name]]
        counts = [f"{name} ({ours[name]:,} and {theirs[name]:,})" for name in unequal]
        raise source.error(
            source.names.index(unequal[0]),
            f"{_both(source, target)} have different numbers of copies of {listed(counts)}; "
            "--by dcj-indel counts gains and losses, and --drop-repeats leaves repeated genes out",
        )
    return (ours & theirs).total()


def _both(source: Side, target: Side) -> str:
    return f"{source.genome._label()} and {target.genome._label()}"


def permutation_between(genes: list[str], target: Sequence[str] | None, *, has_gaps: bool) -> list[int]:
    """Each gene's signed position in ``target``, or among the numbers in increasing order."""
    if target is None and not has_gaps:
        values = list(map(int, genes))
        if 0 not in values:
            return values
    if target is None:
        target = increasing(genes)
    numbers = dict(zip(target, range(1, len(target) + 1), strict=True))
    return [numbers.get(gene) or -numbers[opposite(gene)] for gene in genes]


def increasing(genes: list[str]) -> list[str]:
    return sorted(dict.fromkeys(map(unsigned, genes)), key=int)


def _check_same_shape(source: Side, target: Side) -> None:
    if source.circles != target.circles and not source.rules.is_dcj:
        circular, linear = (source, target) if source.circles[0] else (target, source)
        raise circular.genome._place.error(
            f"{circular.genome._label()} is circular and {linear.genome._label()} is not; "
            "choose one shape with --circular or --linear"
        )


def _unshared(source: Side, target: Side, unshared: set[str]) -> GenomeError:
    extras = [(side, genes) for side in (source, target) if (genes := side.among(unshared))]
    causes = "; ".join(f"only {side.genome._label()} has {listed(genes)}" for side, genes in extras)
    side, genes = extras[0]
    return side.error_at(
        genes[0],
        f"{_both(source, target)} differ in their genes: {causes}; "
        "--shared-genes compares them on the genes that they share, "
        "and --by dcj-indel counts gains and losses",
    )


def _check_numbered(source: Side) -> None:
    if source.names and not is_integer("".join(source.names)):
        index = next(index for index, name in enumerate(source.names) if not is_integer(name))
        raise source.error(
            index,
            f"{quoted(source.names[index])} is not an integer; to sort named genes, "
            "choose a target genome with --to",
        )
    if source.repeated and source.rules.matches_copies and not source.rules.keeps_unshared:
        raise source.error_at(
            source.repeated[0],
            f"{source.genome._label()} repeats {listed(source.repeated)}, but 1..n has each gene once; "
            "--by dcj-indel deletes the extra copies, and --drop-repeats leaves repeated genes out",
        )
    if source.genes and not source.singles and source.rules.drops_repeats:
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
        "--shared-genes accepts gaps in the numbers",
    )
