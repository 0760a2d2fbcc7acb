"""Names the genes of each chromosome, and sums up what it changed."""

from collections.abc import Iterator, Mapping

from loglist.genomes._annotation.features import MITOCHONDRION, PLASTID, Feature, Sequence
from loglist.genomes._errors import Place, counted, listed
from loglist.genomes._genes import as_gene, unsigned

# The largest organelle genomes have some 250 genes.
_MOST_ORGANELLE_GENES = 1000


class Renamer:
    """One serves all the files of a call, so that one note covers them."""

    def __init__(self, synonyms: Mapping[str, str] | None = None, *, standard_names: bool = False) -> None:
        self._synonyms = synonyms or {}
        self._standard_names = standard_names
        self._renamed: dict[tuple[str, str], None] = {}
        self._vague_trnas: dict[str, None] = {}
        self._no_genes: dict[str, None] = {}

    def ordered_genes(self, sequence: Sequence, file: str) -> Iterator[tuple[str, int]]:
        """The signed genes of an annotated sequence by coordinate, each with its line."""
        features = sorted(sequence.features, key=lambda feature: feature[:2])
        organelle = sequence.organelle or _likely_organelle(features, presumed=self._standard_names)
        latest: dict[str, Feature] = {}
        for feature in features:
            name = self._name(feature, organelle, Place(file, feature.line))
            if name is None or (name in latest and _is_same_gene(latest[name], feature)):
                continue
            latest[name] = feature
            yield "-" + name if feature.reverse else name, feature.line

    def renamed(self, genes: list[str], place: Place) -> list[str]:
        """One chromosome of a gene-order file."""
        features = [Feature(0, 0, gene[0] == "-", (unsigned(gene),), 0) for gene in genes]
        organelle = _likely_organelle(features, presumed=True) if self._standard_names else None
        names = ((self._name(feature, organelle, place), feature.reverse) for feature in features)
        return ["-" + name if reverse else name for name, reverse in names if name is not None]

    def report(self) -> None:
        if self._renamed:
            pairs = [f"{spelling} to {name}" for spelling, name in self._renamed]
            Place().note(f"renamed {counted(len(pairs), 'spelling')}: {listed(pairs, 8)}")
        if self._synonyms and set(self._synonyms.values()).isdisjoint(name for _, name in self._renamed):
            Place().note("no synonym applies; each pair is a gene's spelling in the file, and then its name")
        if self._vague_trnas:
            Place().note(
                f"nothing tells which tRNA is meant by {listed(list(self._vague_trnas))}, so two of one name "
                "count as repeats; add the anticodon to the file, or see --shared-genes"
            )
        if self._no_genes:
            Place().note(f"left out what is no gene: {listed(list(self._no_genes))}")

    def _name(self, feature: Feature, organelle: str | None, place: Place) -> str | None:
        first = feature.names[0]
        spelling = (
            first
            if first.isascii() and first.isalnum() and first[0] != "0" and len(first) < 100
            else as_gene(first, place)
        )
        name = self._synonyms.get(spelling)
        if name is None:
            name = spelling
            if organelle is not None:
                from loglist.genomes._annotation.standard_names import is_control_region

                if organelle == MITOCHONDRION and is_control_region(spelling):
                    self._no_genes[spelling] = None
                    return None
                name = _standard(feature, organelle) or spelling
            name = self._synonyms.get(name, name)
        if organelle == MITOCHONDRION and name in ("trnL", "trnS"):
            self._vague_trnas[name] = None
        if name != spelling:
            self._renamed[spelling, name] = None
        return name


def _standard(feature: Feature, organelle: str) -> str | None:
    # Imported at need, as its patterns would slow the start of every command.
    from loglist.genomes._annotation.standard_names import standard_name

    # A tRNA's other names may tell what its first does not.
    codons = "; ".join([feature.codons, *feature.names[1:]]) if feature.kind == "tRNA" else ""
    names = (standard_name(name, organelle, codons) for name in feature.names)
    # Of a protein, S3 or L2 would be the ribosome's.
    return next((name for name in names if name and (feature.kind != "CDS" or name[:3] != "trn")), None)


def _likely_organelle(features: list[Feature], *, presumed: bool) -> str | None:
    """Where the file does not say: the organelle that knows more of the names, if it knows a quarter.

    Blocks named A, B and C stay as they are, and so do a bacterium's or a nucleus's genes.
    """
    if not features or features[0].kind == "block" or len(features) > _MOST_ORGANELLE_GENES:
        return None
    from loglist.genomes._annotation.trna_names import is_bare

    informative = [each for each in features if each.kind == "tRNA" or not all(map(is_bare, each.names))]
    known = {
        organelle: sum(_standard(feature, organelle) is not None for feature in informative)
        for organelle in (MITOCHONDRION, PLASTID)
    }
    best = max(known, key=known.__getitem__)
    return best if known[best] and (presumed or 4 * known[best] >= len(informative)) else None


def _is_same_gene(earlier: Feature, later: Feature) -> bool:
    """Whether two features of one name are one gene, as its isoforms are, and not two copies."""
    overlap = min(earlier.stop, later.stop) - later.start
    shorter = min(earlier.stop - earlier.start, later.stop - later.start)
    return (
        later.kind not in ("block", "row") and earlier.reverse == later.reverse and 2 * overlap > shorter > 0
    )
