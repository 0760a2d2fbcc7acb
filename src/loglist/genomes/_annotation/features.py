"""A gene on a sequence, whichever format described it."""

from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

MITOCHONDRION = "mitochondrion"
PLASTID = "plastid"


class Part(NamedTuple):
    """Counted from 0 and half-open. ``reverse`` is ``None`` where the strand is not known."""

    start: int
    stop: int
    reverse: bool | None


class Feature(NamedTuple):
    """``names`` has the best first, and ``codons`` is any text on what a tRNA reads.

    ``kind`` is the feature's type, ``"row"`` in a table, or ``"block"`` for a synteny block.
    """

    start: int
    stop: int
    reverse: bool | None
    names: tuple[str, ...]
    line: int
    kind: str = ""
    codons: str = ""


class Sequence:
    """A chromosome's features, in any order, and what its file says of it."""

    def __init__(self) -> None:
        self.features: list[Feature] = []
        self.circular: bool | None = None
        self.organelle: str | None = None


def organelle_of(text: str) -> str | None:
    text = text.lower()
    if "mitochondri" in text or "kinetoplast" in text:
        return MITOCHONDRION
    return PLASTID if "plast" in text or "cyanelle" in text else None


def feature_of(
    kind: str, parts: list[Part], qualifiers: Mapping[str, list[str]], line: int, *, scattered: bool
) -> Feature:
    """A gene lies where its first part does or, if trans-spliced or across the origin, its longest."""
    starts = [part.start for part in parts]
    in_a_row = all(a <= b for a, b in pairwise(starts)) or all(a >= b for a, b in pairwise(starts))
    if scattered or not in_a_row or len({part.reverse for part in parts}) > 1:
        start, stop, reverse = max(parts, key=lambda part: part.stop - part.start)
    else:
        start, stop, reverse = min(starts), max(part.stop for part in parts), parts[0].reverse

    def values(*keys: str) -> list[str]:
        return [value for key in keys for value in qualifiers.get(key, ()) if value.strip()]

    products = [product for product in values("product") if "hypothetical" not in product.lower()]
    names = values("gene", "name", "standard_name") + products + values("label")
    if not names and kind in ("tRNA", "rRNA"):
        names = values("note")
    codons = ""
    if kind == "tRNA":
        codons = "; ".join(
            [f"{key} {value}" for key in ("anticodon", "codon_recognized", "note") for value in values(key)]
        )
    names = names or values("locus_tag", "gene_id", "id", "product", "note")[:1] or [kind]
    return Feature(start, stop, reverse, tuple(dict.fromkeys(names)), line, kind, codons)
