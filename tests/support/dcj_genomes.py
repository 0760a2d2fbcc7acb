"""Genomes for the tests of the DCJ models."""

from loglist.genomes import Genome


def genome(name, chromosomes):
    """``chromosomes`` are pairs of genes and whether they are a circle."""
    return Genome.from_chromosomes(
        name, [genes for genes, _ in chromosomes], circular=[mark for _, mark in chromosomes]
    )


def parsed(name, text):
    """From UniMoG's notation."""
    parts = text.replace("|", "|\n").replace(")", ")\n").splitlines()
    return genome(name, [(part[:-1], part[-1] == ")") for part in parts])


def without_strands(stranded):
    """As the readers give the genome of a file that has no strands."""
    chromosomes = [[gene.lstrip("-") for gene in genes] for genes in stranded.chromosomes]
    bare = Genome.from_chromosomes(stranded.name, chromosomes, circular=stranded.circular_chromosomes)
    bare._has_strands = False
    return bare
