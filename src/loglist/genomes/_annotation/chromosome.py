"""Genes with coordinates, in one form for all file formats."""

from dataclasses import dataclass, field
from typing import NamedTuple

from loglist.genomes._errors import Place

MITOCHONDRION = "mitochondrion"
PLASTID = "plastid"


class Gene(NamedTuple):
    """A gene, marker or synteny block. Its coordinates count from 0 and exclude ``stop``."""

    start: int
    stop: int
    # None if the file gives no strand.
    reverse: bool | None
    # The best name comes first. The others may help to find a standard name.
    names: tuple[str, ...]
    line: int
    # The type of its product, such as "tRNA"; or "row" in a table; or "block" for a block or marker.
    kind: str = ""
    # Any text that may tell which codons a tRNA reads.
    codons: str = ""
    # What a table of synonyms may call it, the best first. Empty if that is only its first name.
    spellings: tuple[str, ...] = ()
    # What a table of families may call it, besides its names: its locus tag, its proteins' IDs and so on.
    identifiers: tuple[str, ...] = ()
    # Whether the file gives it no name, so that an identifier stands in for one.
    unnamed: bool = False


@dataclass(slots=True)
class Chromosome:
    """A sequence's genes, in any order, and what its file says about it. ``length`` is 0 if unknown."""

    name: str = ""
    genes: list[Gene] = field(default_factory=list)
    circular: bool | None = None
    organelle: str | None = None
    length: int = 0


class Annotation(NamedTuple):
    """A genome as a reader found it. ``name`` is empty if the format does not name genomes."""

    name: str
    chromosomes: list[Chromosome]
    place: Place
    # Empty if the file leaves it blank, and None if the format has no place for it.
    organism: str | None = None


def organelle_of(text: str) -> str | None:
    text = text.lower()
    if "mitochondri" in text or "kinetoplast" in text:
        return MITOCHONDRION
    return PLASTID if "plast" in text or "cyanelle" in text else None
