"""Decides which features of a chromosome describe the same gene, and which genes count.

1. A feature belongs to its parent, if the file names one.
2. Otherwise it belongs to the ``gene`` feature that overlaps it and fits it best.
3. Features that still have no gene form one, if they share a locus tag.
4. Two pieces of a gene at the origin of a circle are joined.
5. Pseudogenes, and transcripts that belong to no gene, are left out.
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import accumulate

from loglist.genomes._annotation.chromosome import Chromosome, Gene
from loglist.genomes._annotation.features import (
    PRODUCTS,
    Feature,
    Part,
    gene_of,
    longest,
    shared_bases,
    without_isoform,
)

# The features of one gene. The first is the gene itself or, if there is none, the topmost feature.
_Group = list[Feature]

# These bound the work on a damaged file, where parents may form a ring or all genes may overlap.
MOST_ANCESTORS = 20
_MOST_OVERLAPPING = 50


def find_genes(features: list[Feature], chromosome: Chromosome) -> list[Gene]:
    """O(n log n). If a circle's length is unknown, this sets it to the end of the last feature."""
    if not features:
        return []
    if chromosome.circular and not chromosome.length:
        chromosome.length = max(each.span.stop for each in features)
    groups = _by_parent(features)
    genes = [group for group in groups if group[0].kind == "gene"]
    genes, orphans = _attach(genes, [group for group in groups if group[0].kind != "gene"])
    groups = genes + _without_stray_transcripts(_by_locus(orphans), genes)
    _join_at_origin(groups, chromosome)
    return [gene_of(group, chromosome) for group in groups if not _is_pseudogene(group)]


class _Overlaps:
    """Finds the groups whose first feature overlaps a given part."""

    def __init__(self, groups: Iterable[_Group]) -> None:
        self._parts = sorted(
            ((part, group) for group in groups for part in group[0].parts), key=lambda pair: pair[0].start
        )
        self._starts = [part.start for part, _ in self._parts]
        self._furthest_stops = list(accumulate((part.stop for part, _ in self._parts), max))

    def of(self, part: Part) -> Iterator[_Group]:
        end = bisect_left(self._starts, part.stop)
        for index in reversed(range(max(0, end - _MOST_OVERLAPPING), end)):
            if self._furthest_stops[index] <= part.start:
                return
            if self._parts[index][0].stop > part.start:
                yield self._parts[index][1]


def _by_parent(features: list[Feature]) -> list[_Group]:
    """Also marks as pseudo every feature that has a pseudo ancestor."""
    groups: dict[Feature, _Group] = {}
    for feature in features:
        top = feature
        for _ in range(MOST_ANCESTORS):
            # Some files give the type "pseudogene" to a gene's transcript.
            if top.parent is None or (top.kind == "gene" and not top.pseudo):
                break
            top = top.parent
            feature.pseudo |= top.pseudo
        else:
            top = feature
        group = groups.setdefault(top, [top])
        if feature is not top:
            group.append(feature)
    return list(groups.values())


def _attach(genes: list[_Group], others: list[_Group]) -> tuple[list[_Group], list[_Group]]:
    """Add each of ``others`` to its gene. Returns the genes, and the groups that have none."""
    if not genes or not others:
        return genes, others
    overlaps = _Overlaps(genes)
    by_tag = {tag: gene for gene in genes if (tag := gene[0].qualifiers.get("locus_tag"))}
    # A trans-spliced product may have a gene feature for each of its parts.
    accounted_for: set[Feature] = set()
    undecided = []
    for group in others:
        product = group[0]
        parts = product.parts[:_MOST_OVERLAPPING] if product.scattered else [longest(product.parts)]
        near = [gene for part in parts for gene in overlaps.of(part)]
        tagged = by_tag.get(product.qualifiers.get("locus_tag", ""))
        if tagged and shared_bases(tagged[0], product):
            near.append(tagged)
        near.sort(key=lambda gene: _similarity(gene[0], product), reverse=True)
        namesakes = [gene for gene in near if _same_identity(gene[0], product)]
        accounted_for.update(gene[0] for gene in namesakes)
        if matches := namesakes or [gene for gene in near if _same_position(gene[0], product)]:
            matches[0] += group
        else:
            undecided.append((group, near))
    orphans = []
    for group, near in undecided:
        if home := next((gene for gene in near if _has_room(gene, group[0])), None):
            home += group
        else:
            orphans.append(group)
    return [gene for gene in genes if len(gene) > 1 or gene[0] not in accounted_for], orphans


def _same_identity(one: Feature, other: Feature) -> bool | None:
    """By locus tag or else by gene name. ``None`` if the two features have neither in common."""
    for key in ("locus_tag", "gene"):
        if (a := one.qualifiers.get(key)) and (b := other.qualifiers.get(key)):
            return a.casefold() == b.casefold()
    return None


def _same_position(gene: Feature, product: Feature) -> bool:
    """Files often spell one name in two ways, and sometimes forget the strand of a gene feature."""
    same_strand = gene.span.reverse == product.span.reverse
    return _similarity(gene, product) > 0.95 and (same_strand or _same_identity(gene, product) is None)


def _has_room(gene: _Group, product: Feature) -> bool:
    """Whether a product lies in a gene that has no other, as the gene in another's intron does not."""
    if _same_identity(gene[0], product) is False or not _overlap_mostly(gene[0], product):
        return False
    if 2 * shared_bases(gene[0], product) < product.span.stop - product.span.start:
        return False
    rival = next((each for each in gene if each.kind in PRODUCTS), None)
    return rival is None or (rival.kind == product.kind and not set(rival.parts).isdisjoint(product.parts))


def _similarity(one: Feature, other: Feature) -> float:
    """1 for the same span, and 0 for no overlap."""
    a, b = one.span, other.span
    return shared_bases(one, other) / max(1, max(a.stop, b.stop) - min(a.start, b.start))


def _overlap_mostly(one: Feature, other: Feature) -> bool:
    """Whether they are on one strand, and share over half of the shorter. Neighbours share a few bases."""
    a, b = one.span, other.span
    return a.reverse == b.reverse and 2 * shared_bases(one, other) > min(a.stop - a.start, b.stop - b.start)


def _by_locus(orphans: list[_Group]) -> list[_Group]:
    """Join the isoforms of a gene that has no feature of its own."""
    groups = []
    latest: dict[str, _Group] = {}
    for group in sorted(orphans, key=lambda group: group[0].span.start):
        feature = group[0]
        keys = ("locus_tag", "gene_id") if feature.kind == "CDS" else ("locus_tag", "gene_id", "parent")
        locus = next(filter(None, map(feature.qualifiers.get, keys)), "")
        earlier = latest.get(locus) if locus else None
        if earlier and _are_isoforms(earlier[0], feature):
            earlier += group
        else:
            groups.append(group)
            latest[locus] = group
    return groups


def _are_isoforms(one: Feature, other: Feature) -> bool:
    """Of two features with one locus. That alone is not enough: some files give all copies one tag."""
    if len({each.qualifiers.get("gene") for each in (one, other)} - {None}) > 1:
        return False
    a, b = (each.qualifiers.get("product", "") for each in (one, other))
    return _overlap_mostly(one, other) or (a != b and without_isoform(a) == without_isoform(b))


def _without_stray_transcripts(orphans: list[_Group], genes: list[_Group]) -> list[_Group]:
    """An mRNA alone is a gene, unless it covers other genes. Other transcripts alone never are."""
    kinds = [{each.kind for each in group} - {"transcript"} for group in orphans]
    overlaps = _Overlaps(
        [group for group in genes + orphans if any(each.kind in PRODUCTS for each in group)]
        if {"mRNA"} in kinds
        else []
    )
    return [
        group
        for group, found in zip(orphans, kinds, strict=True)
        if found - {"mRNA"}
        or (found and not any(_overlap_mostly(other[0], group[0]) for other in overlaps.of(group[0].span)))
    ]


def _join_at_origin(groups: list[_Group], chromosome: Chromosome) -> None:
    if len(groups) < 2:
        return
    first = min(groups, key=lambda group: group[0].span.start)
    last = max(groups, key=lambda group: group[0].span.stop)
    head, tail = first[0], last[0]
    if first is last or head.span.reverse != tail.span.reverse or head.span.stop > tail.span.start:
        return
    # Many complete organelle genomes are marked as linear.
    may_be_circle = bool(chromosome.circular or chromosome.organelle)
    at_both_ends = head.span.start == 0 and tail.span.stop >= chromosome.length
    both_partial = all(any(each.partial for each in group) for group in (first, last))
    if any(head.qualifiers.get(key, "") == tail.qualifiers.get(key) for key in ("locus_tag", "id")):
        joined = (may_be_circle and at_both_ends) or (both_partial and (may_be_circle or at_both_ends))
    else:
        same_name = gene_of(first, chromosome).names[0] == gene_of(last, chromosome).names[0]
        joined = same_name and both_partial and may_be_circle
    if joined:
        head.scattered = True
        first += last
        groups.remove(last)


def _is_pseudogene(group: _Group) -> bool:
    """A gene that has a working product beside a pseudo one is still a gene."""
    if group[0].kind == "gene" and group[0].pseudo:
        return True
    deciding = [each for each in group if each.kind in PRODUCTS] or group[1:] or group
    return all(each.pseudo for each in deciding)
