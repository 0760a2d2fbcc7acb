"""One move of the DCJ models. Pickles name this module, so it keeps its path."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import repeat
from typing import Protocol

Adjacency = tuple[str, str | None]
Fields = tuple[str, tuple[Adjacency, ...], tuple[Adjacency, ...], tuple[str, ...]]

KINDS = (
    *("reversal", "translocation", "fusion", "fission", "excision", "integration"),
    *("circularization", "linearization", "insertion", "deletion"),
)


class MoveTable(Protocol):
    def __getitem__(self, index: int, /) -> Fields: ...


class DcjMove:
    """An immutable move: the adjacencies that it ``cut``, those that it ``joined``, and its ``kind``.

    An adjacency is a pair of gene ends. A gene is read from its tail, as ``"cob:t"``, to its head, as
    ``"cob:h"``, and ``None`` is a chromosome's end. An insertion or a deletion also has its run of ``genes``.

    >>> print(DcjMove("fusion", cut=[("a:h", None), ("b:t", None)], joined=[("a:h", "b:t")]))
    fusion (a:h end) (b:t end) -> (a:h b:t)
    """

    # A move is a row of its scenario's table, so that a million moves need no strings until they are read.
    __slots__ = ("_index", "_table")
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
        self._table: MoveTable = [(kind, _checked(cut), _checked(joined), tuple(genes))]
        self._index = 0

    @property
    def kind(self) -> str:
        """What a biologist would call it, such as ``"translocation"``."""
        return self._fields()[0]

    @property
    def cut(self) -> tuple[Adjacency, ...]:
        """The adjacencies that it removes, at most two."""
        return self._fields()[1]

    @property
    def joined(self) -> tuple[Adjacency, ...]:
        """The adjacencies that it makes, at most two."""
        return self._fields()[2]

    @property
    def genes(self) -> tuple[str, ...]:
        """The signed genes that it inserts or deletes, in order. Empty for the other kinds."""
        return self._fields()[3]

    def _fields(self) -> Fields:
        return self._table[self._index]

    def __eq__(self, other: object) -> bool:
        return self._fields() == other._fields() if isinstance(other, DcjMove) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._fields())

    def __reduce__(self) -> tuple[type[DcjMove], tuple[object, ...]]:
        return DcjMove, self._fields()

    def __repr__(self) -> str:
        return f"DcjMove{self._fields() if self.genes else self._fields()[:3]}"

    def __str__(self) -> str:
        kind, cut, joined, genes = self._fields()
        run = f" [{' '.join(genes)}]" if genes else ""
        return f"{kind}{run} {_in_words(cut)} -> {_in_words(joined)}"


def moves_in(table: MoveTable, count: int) -> list[DcjMove]:
    moves: list[DcjMove] = list(map(object.__new__, repeat(DcjMove, count)))
    for index, move in enumerate(moves):
        move._table, move._index = table, index
    return moves


def adjacency(one: str | None, other: str | None) -> tuple[Adjacency, ...]:
    """With a gene's end first; or nothing, if neither is one."""
    if one is not None:
        return ((one, other),)
    return () if other is None else ((other, None),)


def _checked(pairs: Iterable[Sequence[str | None]]) -> tuple[Adjacency, ...]:
    checked: tuple[Adjacency, ...] = ()
    for pair in pairs:
        if len(pair) != 2 or not all(end is None or str(end).endswith((":t", ":h")) for end in pair):
            raise ValueError(f"an adjacency is a pair such as ('a:h', 'b:t') or ('a:h', None), not {pair!r}")
        checked += adjacency(*pair)
    return checked


def _in_words(pairs: tuple[Adjacency, ...]) -> str:
    return " ".join([f"({one} {other or 'end'})" for one, other in pairs]) or "nothing"


def ends_of(gene: str) -> tuple[str, str]:
    """The end by which a signed gene is entered, and the one by which it is left."""
    return (f"{gene[1:]}:h", f"{gene[1:]}:t") if gene[0] == "-" else (f"{gene}:t", f"{gene}:h")


def entered_by(end: str) -> str:
    """The signed gene that begins with this end."""
    return end[:-2] if end[-1] == "t" else "-" + end[:-2]
