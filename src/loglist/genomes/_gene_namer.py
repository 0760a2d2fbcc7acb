"""The last step of reading: each gene gets its final name, by synonyms, standard names and families."""

import os

from loglist.genomes._annotation.chromosome import Annotation
from loglist.genomes._annotation.families import Families
from loglist.genomes._annotation.renaming import NamedGenes, Renamer, signed
from loglist.genomes._errors import Place, counted, listed
from loglist.genomes._formats.builder import GenomeBuilder
from loglist.genomes._formats.source import file_stem
from loglist.genomes._formats.text import check_readable
from loglist.genomes._genome import Genome


class GeneNamer:
    """One instance serves all files, so that one note of each kind covers them."""

    def __init__(self, synonyms: dict[str, str], families: Families | None, standard_names: bool) -> None:
        self._renamer = Renamer(synonyms, standard_names=standard_names)
        self._families = families
        self._renames_orders = bool(synonyms or families or standard_names)
        self._mostly_unnamed: list[str] = []

    def genome_of(self, annotation: Annotation) -> Genome:
        place = annotation.place
        check_readable(annotation.name, place)
        labels = _labels(annotation.name, annotation.organism, place)
        chromosomes = self._renamer.of_annotation(annotation.chromosomes, place.file)
        if self._families is not None:
            chromosomes = self._families.renamed(chromosomes, labels)
        elif _is_mostly_unnamed(chromosomes):
            self._mostly_unnamed.append(labels[0])
        builder = GenomeBuilder(annotation.name, place)
        for chromosome, genes in zip(annotation.chromosomes, chromosomes, strict=True):
            for name, gene in genes:
                here = Place(place.file, gene.line)
                if not name.isprintable():
                    check_readable(name, here)
                builder.add([signed(name, gene)], here)
            builder.end_chromosome(chromosome.circular)
        genome = builder.finish()
        genome._has_strands = _has_strands(chromosomes, place)
        genome._chromosome_names = tuple(
            each.name for each, genes in zip(annotation.chromosomes, chromosomes, strict=True) if genes
        )
        return genome

    def rename(self, genome: Genome, *, named: bool) -> None:
        """For a genome from a gene-order file, which is not ``named`` if it has only a number."""
        if not self._renames_orders:
            return
        size = len(genome)
        chromosomes = [
            self._renamer.of_gene_order(genes, genome._place) for genes in genome._split(genome._text.split())
        ]
        if self._families is not None:
            chromosomes = self._families.renamed(
                chromosomes, _labels(genome.name * named, None, genome._place)
            )
        genome._fill(
            [[signed(*pair) for pair in genes] for genes in chromosomes], genome.circular_chromosomes
        )
        if len(genome) != size:
            genome._lines = None

    def report(self) -> None:
        self._renamer.report()
        if self._families is not None:
            self._families.report()
        if len(self._mostly_unnamed) > 1:
            Place().note(
                f"most genes of {listed(self._mostly_unnamed, 3)} have no name, only an ID or a locus tag; "
                "unless equal IDs mean the same gene, match the genes with --families"
            )


def _labels(name: str, organism: str | None, place: Place) -> list[str]:
    """The names by which the user may know a genome, the best first."""
    folder = "" if place.file.startswith("<") else os.path.basename(os.path.dirname(place.file))
    return [label for label in (name, file_stem(place.file), organism, folder) if label] or ["input"]


def _is_mostly_unnamed(chromosomes: list[NamedGenes]) -> bool:
    unnamed = sum(gene.unnamed and name == gene.names[0] for genes in chromosomes for name, gene in genes)
    return 2 * unnamed > sum(map(len, chromosomes))


def _has_strands(chromosomes: list[NamedGenes], place: Place) -> bool:
    """Whether any gene has a strand. If only some have, this notes that the others are taken as forward."""
    lines = [gene.line for genes in chromosomes for _, gene in genes if gene.reverse is None]
    has_strands = len(lines) < sum(map(len, chromosomes))
    if lines and has_strands:
        Place(place.file, min(lines)).note(
            f"no strand is given for {counted(len(lines), 'gene')}, so + is assumed; "
            "--ignore-signs compares without strands"
        )
    return has_strands
