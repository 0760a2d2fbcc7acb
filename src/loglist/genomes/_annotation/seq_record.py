"""The genes of a Biopython ``SeqRecord``."""

from bisect import bisect_left
from typing import Any

from loglist.genomes._annotation.features import Part, Sequence, feature_of, organelle_of
from loglist.genomes._errors import Place

_PRODUCTS = ("CDS", "tRNA", "rRNA")


def record_sequence(record: Any, place: Place, lines: list[int] | None = None) -> Sequence:
    """The CDS, tRNA and rRNA features, and any ``gene`` feature that has none. Pseudogenes are left out.

    ``lines`` has the line of each feature in its file.
    """
    if lines is None or len(lines) != len(record.features):
        lines = [place.line] * len(record.features)
    sequence = Sequence()
    sequence.circular = {"circular": True, "linear": False}.get(record.annotations.get("topology", ""))
    said = [
        text
        for each in record.features
        if each.type == "source"
        for text in _qualifiers(each).get("organelle", ())
    ]
    sequence.organelle = organelle_of(" ".join(said))
    found = [
        (feature.type, parts, _qualifiers(feature), line)
        for feature, line in zip(record.features, lines, strict=True)
        if feature.type in (*_PRODUCTS, "gene")
        and (parts := _parts(feature, len(record), Place(place.file, line)))
    ]
    genes = {key: each for kind, parts, each, _ in found if kind == "gene" for key in _keys(parts, each)}
    starts = sorted(part.start for kind, parts, _, _ in found if kind != "gene" for part in parts)
    for kind, parts, qualifiers, line in found:
        if kind != "gene":
            inherited = next((genes[key] for key in _keys(parts, qualifiers) if key in genes), {})
            qualifiers = inherited | qualifiers
        elif any(bisect_left(starts, part.start) < bisect_left(starts, _most_of(part)) for part in parts):
            continue
        if "pseudo" not in qualifiers and "pseudogene" not in qualifiers:
            scattered = "trans_splicing" in qualifiers or _crosses_origin(parts, len(record))
            sequence.features.append(feature_of(kind, parts, qualifiers, line, scattered=scattered))
    return sequence


def _qualifiers(feature: Any) -> dict[str, list[str]]:
    """A parser gives lists, but people who build features often give one string."""
    return {
        key: [str(each) for each in (value if isinstance(value, list | tuple) else [value])]
        for key, value in feature.qualifiers.items()
    }


def _parts(feature: Any, length: int, place: Place) -> list[Part]:
    """The parts that lie on this record."""
    try:
        parts = [
            Part(int(part.start), int(part.end), part.strand == -1)
            for part in feature.location.parts
            if not part.ref
        ]
    except (AttributeError, TypeError):
        raise place.error(f"the location of this {feature.type} feature cannot be read") from None
    if length and any(part.start >= length for part in parts):
        raise place.error(f"this {feature.type} feature lies beyond the record's {length:,} bases")
    return parts


def _keys(parts: list[Part], qualifiers: dict[str, list[str]]) -> list[object]:
    """What a product shares with its ``gene`` feature."""
    span = min(part.start for part in parts), max(part.stop for part in parts), parts[0].reverse
    return [*qualifiers.get("locus_tag", ()), span]


def _most_of(part: Part) -> int:
    """A neighbour may start in a gene's last bases, and is not its product."""
    return part.stop - min(50, (part.stop - part.start) // 2)


def _crosses_origin(parts: list[Part], length: int) -> bool:
    return (
        len(parts) > 1
        and min(part.start for part in parts) == 0
        and max(part.stop for part in parts) == length
    )
