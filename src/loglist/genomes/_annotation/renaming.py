"""Puts the genes of a chromosome in order, gives each its final name, and reports what it changed."""

import re
from collections.abc import Mapping

from loglist.genomes._annotation.chromosome import MITOCHONDRION, PLASTID, Chromosome, Gene
from loglist.genomes._errors import GenomeError, Place, counted, listed
from loglist.genomes._genes import as_gene, unsigned

# The largest organelle genomes have some 250 genes.
_MOST_ORGANELLE_GENES = 1000
# Within a larger genome, a chromosome is taken for an organelle only if it has two of these genes.
_TYPICAL_GENES = {MITOCHONDRION: {"cox1", "cox3", "cob"}, PLASTID: {"psaA", "psbA", "rbcL"}}
# A bacterium calls a ribosomal protein rpsL where an organelle calls it rps12.
_BACTERIAL_NAME = re.compile(r"rp[slm][A-Z]")
_COPY_NUMBER = re.compile(r"(?<=[A-Za-z])[-_ ]?[2-9]$")

NamedGenes = list[tuple[str, Gene]]


class Renamer:
    """Applies synonyms and standard names. One instance serves all files, so that one note covers them."""

    def __init__(self, synonyms: Mapping[str, str] | None = None, *, standard_names: bool = False) -> None:
        self._synonyms = synonyms or {}
        self._standard_names = standard_names
        self._renamed: dict[tuple[str, str], None] = {}
        self._used_synonyms = False
        self._ambiguous_trnas: dict[str, None] = {}
        self._not_genes: dict[str, None] = {}

    def of_annotation(self, chromosomes: list[Chromosome], file: str) -> list[NamedGenes]:
        """The genes of each chromosome of one genome, sorted by coordinate."""
        organelles = _organelles(chromosomes, presumed=self._standard_names)
        return [
            _without_isoforms(self._named(sorted(each.genes, key=lambda gene: gene[:2]), organelle, file))
            for each, organelle in zip(chromosomes, organelles, strict=True)
        ]

    def of_gene_order(self, words: list[str], place: Place) -> NamedGenes:
        """The genes of one chromosome of a gene-order file."""
        genes = [Gene(0, 0, word[0] == "-", (unsigned(word),), place.line) for word in words]
        organelle = _likely_organelle(genes, presumed=True) if self._standard_names else None
        return self._named(genes, organelle, place.file)

    def report(self) -> None:
        if self._renamed:
            pairs = [f"{spelling} to {name}" for spelling, name in self._renamed]
            Place().note(f"renamed {counted(len(pairs), 'spelling')}: {listed(pairs, 8)}")
        if self._synonyms and not self._used_synonyms:
            Place().note("no synonym matches a gene; on each line, give the old name first, then the new one")
        if self._ambiguous_trnas:
            Place().note(
                f"the input does not say whether {listed(list(self._ambiguous_trnas))} is type 1 or type 2; "
                "add the anticodon to the annotation to tell the two tRNAs apart"
            )
        if self._not_genes:
            Place().note(f"left out regions that are not genes: {listed(list(self._not_genes))}")

    def _named(self, genes: list[Gene], organelle: str | None, file: str) -> NamedGenes:
        spellings = [_as_word(gene.names[0], Place(file, gene.line)) for gene in genes]
        standards = _standard_names(genes, organelle) if organelle else [None] * len(genes)
        named = []
        for gene, spelling, standard in zip(genes, spellings, standards, strict=True):
            name = self._synonym(gene, organelle) if self._synonyms else None
            if name is None and organelle == MITOCHONDRION and _is_control_region(spelling):
                self._not_genes[spelling] = None
                continue
            if name is None and standard and standard in self._synonyms:
                name = self._synonyms[standard]
            self._used_synonyms |= name is not None
            name = name or standard or spelling
            if organelle == MITOCHONDRION and name in ("trnL", "trnS"):
                self._ambiguous_trnas[name] = None
            if name != spelling:
                self._renamed[spelling, name] = None
            named.append((name, gene))
        return named

    def _synonym(self, gene: Gene, organelle: str | None) -> str | None:
        for text in gene.spellings or gene.names[:1]:
            try:
                spelling = _as_word(text, Place())
            except GenomeError:
                # What cannot be a name is in no table of synonyms.
                continue
            if spelling in self._synonyms:
                return self._synonyms[spelling]
        return self._synonyms.get(_standard_name(gene, organelle) or "") if organelle else None


def signed(name: str, gene: Gene) -> str:
    return "-" + name if gene.reverse else name


def _as_word(text: str, place: Place) -> str:
    is_plain = text.isascii() and text.isalnum() and text[0] != "0" and len(text) < 100
    return text if is_plain else as_gene(text, place)


def _is_control_region(spelling: str) -> bool:
    """Origins of replication and the like, which some programs list among the genes."""
    regions = r"o[hl]|ori[hl]|d[-_]?loop|control[-_]region|n?cr|a\+?t[-_]rich[-_]region"
    return re.fullmatch(rf"(?:{regions})(?:[-_]?\d|[-_][a-z])?", spelling, re.IGNORECASE) is not None


def _standard_names(genes: list[Gene], organelle: str) -> list[str | None]:
    """Some programs call a second copy ``tRNA-Ser2``. Beside a plain ``tRNA-Ser``, that is not ``trnS2``."""
    names = [_standard_name(gene, organelle) for gene in genes]
    present = set(names)
    for index, gene in enumerate(genes):
        if _COPY_NUMBER.search(gene.names[0]):
            unnumbered = gene._replace(names=tuple(_COPY_NUMBER.sub("", name) for name in gene.names))
            plain = _standard_name(unnumbered, organelle) or ""
            if re.fullmatch("trn[A-Z]", plain) and plain in present and plain + "1" not in present:
                names[index] = plain
    return names


def _standard_name(gene: Gene, organelle: str) -> str | None:
    # Imported only when needed, because compiling its patterns would slow the start of every command.
    from loglist.genomes._annotation.standard_names import standard_name

    # A tRNA's other names may give the anticodon that its first name lacks.
    codons = "; ".join([gene.codons, *gene.names[1:]]) if gene.kind == "tRNA" else ""
    names = (standard_name(name, organelle, codons) for name in gene.names)
    # For a protein, S3 or L2 means a ribosomal protein, not a tRNA.
    return next((name for name in names if name and (gene.kind != "CDS" or name[:3] != "trn")), None)


def _organelles(chromosomes: list[Chromosome], *, presumed: bool) -> list[str | None]:
    """Each chromosome's organelle, as the file states it or as its genes suggest.

    A contig of tRNAs or ribosomal genes in a draft assembly looks like an organelle. If it were renamed, its
    genes would no longer match those of a complete genome.
    """
    genes = [gene for each in chromosomes for gene in each.genes]
    in_larger_genome = len(chromosomes) > 1 and not (presumed or _likely_organelle(genes, presumed=False))

    def guess(genes: list[Gene]) -> str | None:
        organelle = _likely_organelle(genes, presumed=presumed)
        if organelle and in_larger_genome:
            typical = _TYPICAL_GENES[organelle].intersection(_standard_names(genes, organelle))
            return organelle if len(typical) > 1 else None
        return organelle

    return [each.organelle or guess(each.genes) for each in chromosomes]


def _likely_organelle(genes: list[Gene], *, presumed: bool) -> str | None:
    """The organelle whose gene list matches best. Unless one is ``presumed``, a quarter must match.

    So blocks named A, B and C keep their names, and so do the genes of a bacterium or a nucleus.
    """
    if not genes or genes[0].kind == "block" or len(genes) > _MOST_ORGANELLE_GENES:
        return None
    if not presumed and any(_BACTERIAL_NAME.fullmatch(gene.names[0]) for gene in genes):
        return None
    from loglist.genomes._annotation.trna_names import is_short_form

    informative = [each for each in genes if each.kind == "tRNA" or not all(map(is_short_form, each.names))]
    known = {
        organelle: sum(_standard_name(gene, organelle) is not None for gene in informative)
        for organelle in (MITOCHONDRION, PLASTID)
    }
    best = max(known, key=known.__getitem__)
    return best if known[best] and (presumed or 4 * known[best] >= len(informative)) else None


def _without_isoforms(genes: NamedGenes) -> NamedGenes:
    distinct = []
    latest: dict[str, Gene] = {}
    for name, gene in genes:
        if name not in latest or not _is_same_gene(latest[name], gene):
            latest[name] = gene
            distinct.append((name, gene))
    return distinct


def _is_same_gene(earlier: Gene, later: Gene) -> bool:
    """Whether two genes of one name are isoforms, and not two copies."""
    overlap = min(earlier.stop, later.stop) - later.start
    shorter = min(earlier.stop - earlier.start, later.stop - later.start)
    return (
        later.kind not in ("block", "row") and earlier.reverse == later.reverse and 2 * overlap > shorter > 0
    )
