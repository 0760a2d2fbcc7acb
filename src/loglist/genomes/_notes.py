"""Notes on choices that were made for the user, and on distances that are easily misread."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence

from loglist.genomes._errors import Place, counted, listed
from loglist.genomes._genome import Genome
from loglist.genomes._pair import SPELLING_ADVICE
from loglist.genomes._rules import Rules


def shares_few(shared: int, size: int, other_size: int) -> bool:
    return 2 * shared < size and 2 * shared < other_size


def warn_of_few_shared(worst: list[tuple[int, Genome, Genome]], count: int) -> None:
    """``count`` pairs share few genes. ``worst`` has those that share the fewest, each with that number."""
    pairs = [
        f"{a._label()} and {b._label()} ({shared:,} of {min(len(a), len(b)):,})" for shared, a, b in worst
    ]
    Place().note(
        f"in {counted(count, 'pair')}, less than half of the smaller genome's genes are shared, so the "
        f"distance means little: {listed(pairs)}{', ...' * (count > len(pairs))}; {SPELLING_ADVICE}; "
        "--min-shared N refuses such pairs"
    )


def warn_of_other_end(one: Genome, other: Genome) -> None:
    Place().note(
        f"{one._label()} is closer to {other._label()} when one of them is read from its other end; "
        "--either-strand allows that"
    )


def warn_of_renamed_trnas(renames: Mapping[str, str]) -> None:
    if renames:
        pairs = [f"{old} as {new}" for old, new in sorted(renames.items())]
        Place().note(
            "one genome of a pair does not say which tRNA it has, so both genomes use the short name: "
            + listed(pairs)
        )


def warn_of_missing_strands(genomes: Iterable[Genome], rules: Rules) -> None:
    lacking = [genome for genome in genomes if not genome.has_strands]
    if lacking and rules.model.signed:
        outcome = (
            "each gene gets the sign that shortens the distance"
            if rules.chooses_signs(lacking[0])
            else f"{rules.model.name} takes them all as forward; dcj and signed-reversals choose the signs"
        )
        Place().note(
            f"the genes of {listed([each._label() for each in lacking], 3)} have no strands, so {outcome}"
        )


def warn_of_bounds(subject: str, advice: Iterable[str]) -> None:
    Place().note(f"{subject} is not proven, so it has an upper and a lower bound; {'; '.join(advice)}")


def note_on_dropped_genes(genome: Genome, genes: Sequence[str]) -> str:
    return f"{genome._label()}: dropped {counted(len(genes), 'gene')}: {listed(genes)}"


def doubts_about_signs(genomes: Collection[Genome], rules: Rules) -> Iterator[str]:
    """Only the command line shows these. A Python caller is trusted to mean the signs that it passes."""
    stranded = [genome for genome in genomes if genome.has_strands]
    if not rules.model.signed or not stranded:
        return
    has_minus = any(genome._text.startswith("-") or " -" in genome._text for genome in stranded)
    if rules.ignore_signs and rules.is_dcj:
        yield "with --ignore-signs, each gene gets the sign that shortens the distance"
    elif rules.ignore_signs or not (has_minus or any(map(rules.chooses_signs, genomes))):
        cause = "--ignore-signs drops every sign" if has_minus else "no gene has a minus sign"
        advice = "--ignore-signs" if rules.is_dcj else "--by reversals"
        yield (
            f"{cause}, so {rules.model.name} takes all genes as forward; "
            f"if the strands are unknown, use {advice}"
        )


def doubts_about_shapes(genomes: Collection[Genome], rules: Rules) -> Iterator[str]:
    """Only the command line shows these. A *shape* is linear or circular."""
    if rules.circular is not None or rules.model.at_ends:
        return
    if all(mark is None for genome in genomes for mark in genome.circular_chromosomes):
        yield "no chromosome is marked as circular, so all are compared as linear; see --circular"
        return
    linear = [genome._label() for genome in genomes if not any(genome.circular_chromosomes)]
    # The other models refuse such a pair.
    if rules.is_dcj and linear and any(genome.circular and not genome._breaks for genome in genomes):
        yield (
            f"some genomes are circular, but not {listed(linear, 3)}, and opening a circle counts as a move; "
            "--circular or --linear gives them all the same shape"
        )
