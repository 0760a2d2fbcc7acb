"""The genes of a Biopython ``SeqRecord``."""

from typing import Any

from loglist.genomes._annotation.chromosome import Chromosome, organelle_of
from loglist.genomes._annotation.features import QUALIFIERS, Feature, Part, is_pseudo, kind_of
from loglist.genomes._annotation.grouping import find_genes
from loglist.genomes._errors import Place

# What annotation programs write when the user gave them no species.
_NO_ORGANISM = {
    "",
    ".",
    "genus species",
    "unknown",
    "unknown.",
    "unidentified",
    "unclassified",
    "unspecified",
}


def chromosome_of(record: Any, name: str, place: Place, lines: list[int] | None = None) -> Chromosome:
    """``lines`` has the line on which each of the record's features starts in its file."""
    if lines is None or len(lines) != len(record.features):
        lines = [place.line] * len(record.features)
    chromosome = Chromosome(
        name,
        circular={"circular": True, "linear": False}.get(record.annotations.get("topology", "")),
        organelle=organelle_of(" ".join(_source_values(record, "organelle"))),
        length=len(record),
    )
    features = []
    for each, line in zip(record.features, lines, strict=True):
        if feature := _feature(each, len(record), Place(place.file, line)):
            features.append(feature)
    chromosome.genes = find_genes(features, chromosome)
    return chromosome


def organism_of(record: Any) -> str:
    """Empty if the record does not say."""
    names = [*_source_values(record, "organism"), record.annotations.get("organism", "")]
    return next((" ".join(name.split()) for name in names if name.strip().lower() not in _NO_ORGANISM), "")


def _source_values(record: Any, key: str) -> list[str]:
    sources = (each for each in record.features if each.type == "source")
    return [text for each in sources for text in _texts(each.qualifiers.get(key, []))]


def _texts(value: object) -> list[str]:
    """A parser gives a list, but people who build features often give one string."""
    return [str(each) for each in (value if isinstance(value, list | tuple) else [value])]


def _feature(feature: Any, length: int, place: Place) -> Feature | None:
    """``None`` for a feature that has no bearing on genes, or lies on another record."""
    kind = kind_of(feature.type)
    if kind is None:
        return None
    try:
        parts = [
            Part(int(part.start), int(part.end), part.strand == -1)
            for part in feature.location.parts
            if not part.ref
        ]
    except (AttributeError, TypeError):
        if kind in ("mRNA", "ncRNA", "transcript"):
            # The gene feature serves without it.
            return None
        raise place.error(f"the location of this {feature.type} feature cannot be read") from None
    if length and any(part.start >= length for part in parts):
        raise place.error(f"this {feature.type} feature lies beyond the record's {length:,} bases")
    if not parts:
        return None
    qualifiers = {}
    for key, value in feature.qualifiers.items():
        if key.lower() in QUALIFIERS:
            texts = [text.strip() for text in _texts(value) if text.strip()]
            qualifiers[key.lower()] = "; ".join(texts if key == "note" else texts[:1])
    return Feature(
        kind,
        parts,
        qualifiers,
        place.line,
        is_pseudo(feature.type, qualifiers),
        scattered="trans_splicing" in feature.qualifiers or _out_of_order(parts),
        partial=f"{feature.location.start!s}"[0] == "<" or f"{feature.location.end!s}"[0] == ">",
    )


def _out_of_order(parts: list[Part]) -> bool:
    """Files list the parts of a gene on the minus strand in either direction."""
    starts = [part.start for part in parts]
    return starts != sorted(starts) and not (parts[0].reverse and starts == sorted(starts, reverse=True))
