"""One move of the DCJ models. Pickles name this module, so it keeps its path."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

Adjacency = tuple[str, str | None]
_Ends = tuple[str | None, ...]

KINDS = (
    *("reversal", "translocation", "fusion", "fission", "excision", "integration"),
    *("circularization", "linearization", "insertion", "deletion"),
)


class DcjMove:
    """An immutable move: the adjacencies that it ``cut``, those that it ``joined``, and its ``kind``.

    An adjacency is a pair of gene ends. A gene is read from its tail, as ``"cob:t"``, to its head, as
    ``"cob:h"``, and ``None`` is a chromosome's end. An insertion or a deletion also has its run of ``genes``.

    >>> print(DcjMove("fusion", cut=[("a:h", None), ("b:t", None)], joined=[("a:h", "b:t")]))
    fusion (a:h end) (b:t end) -> (a:h b:t)
    """

    # Each pair of ends lies flat in one tuple, which halves the memory of a long scenario.
    __slots__ = ("_cut", "_genes", "_joined", "_kind")
    __match_args__ = ("kind", "cut", "joined", "genes")

    def __init__(
        self,
        kind: str,
        cut: Iterable[Sequence[str | None]],
        joined: Iterable[Sequence[str | None]],
        genes: Iterable[str] = (),
    ) -> None:
        if kind not in KINDS:
            raise ValueError(f"unknown kind of move {kind!r}; choose from {', '.join(KINDS)}")
        self._kind, self._cut, self._joined, self._genes = kind, _flat(cut), _flat(joined), tuple(genes)

    @property
    def kind(self) -> str:
        """What a biologist would call it, such as ``"translocation"``."""
        return self._kind

    @property
    def cut(self) -> tuple[Adjacency, ...]:
        """The adjacencies that it removes, at most two."""
        return _paired(self._cut)

    @property
    def joined(self) -> tuple[Adjacency, ...]:
        """The adjacencies that it makes, at most two."""
        return _paired(self._joined)

    @property
    def genes(self) -> tuple[str, ...]:
        """The signed genes that it inserts or deletes, in order. Empty for the other kinds."""
        return self._genes

    def _fields(self) -> tuple[object, ...]:
        return self._kind, self.cut, self.joined, self._genes

    def __eq__(self, other: object) -> bool:
        return self._fields() == other._fields() if isinstance(other, DcjMove) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._fields())

    def __reduce__(self) -> tuple[type[DcjMove], tuple[object, ...]]:
        return DcjMove, self._fields()

    def __repr__(self) -> str:
        return f"DcjMove{self._fields() if self._genes else self._fields()[:3]}"

    def __str__(self) -> str:
        cut, joined = (
            " ".join([f"({one} {other or 'end'})" for one, other in pairs]) or "nothing"
            for pairs in (self.cut, self.joined)
        )
        genes = f" [{' '.join(self._genes)}]" if self._genes else ""
        return f"{self._kind}{genes} {cut} -> {joined}"


def new_dcj_move(kind: str, cut: _Ends, joined: _Ends, genes: tuple[str, ...] = ()) -> DcjMove:
    """From flat pairs that need no check. A pair without any gene's end does not count."""
    move = DcjMove.__new__(DcjMove)
    move._kind, move._cut, move._joined, move._genes = kind, cut, joined, genes
    return move


def _flat(adjacencies: Iterable[Sequence[str | None]]) -> _Ends:
    pairs = list(adjacencies)
    for pair in pairs:
        if len(pair) != 2 or not all(end is None or str(end).endswith((":t", ":h")) for end in pair):
            raise ValueError(f"an adjacency is a pair such as ('a:h', 'b:t') or ('a:h', None), not {pair!r}")
    return tuple(end for pair in pairs for end in pair)


def _paired(ends: _Ends) -> tuple[Adjacency, ...]:
    pairs: list[Adjacency] = []
    for index in range(0, len(ends), 2):
        one, other = ends[index], ends[index + 1]
        if one is not None:
            pairs.append((one, other))
        elif other is not None:
            pairs.append((other, None))
    return tuple(pairs)


def ends_of(gene: str) -> tuple[str, str]:
    """The end by which a signed gene is entered, and the one by which it is left."""
    return (f"{gene[1:]}:h", f"{gene[1:]}:t") if gene[0] == "-" else (f"{gene}:t", f"{gene}:h")


def entered_by(end: str) -> str:
    """The signed gene that begins with this end."""
    return end[:-2] if end[-1] == "t" else "-" + end[:-2]
