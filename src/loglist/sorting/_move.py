"""One rearrangement. Pickles name this module, so it keeps its path."""

import sys
from inspect import Parameter, Signature
from operator import index
from typing import TYPE_CHECKING, Any

import loglist._cython as cython

if not cython.compiled:
    from collections.abc import Iterable, MutableSequence
    from typing import SupportsIndex

    from loglist._cython import Int
    from loglist._loader import COMPILED
    from loglist._protocols import LogSequence

    # With a plain str annotation, Cython would refuse subclasses of str.
    _Kind = str

TRANSPOSITION = cython.declare(Int, 0)
REVERSAL = cython.declare(Int, 1)
SIGNED_REVERSAL = cython.declare(Int, 2)
BLOCK_INTERCHANGE = cython.declare(Int, 3)

_KINDS = ("transposition", "reversal", "signed-reversal", "block-interchange")
_ARITIES = (3, 2, 2, 4)
_ORDERS = ("1 <= i < j < k", "1 <= i <= j", "1 <= i <= j", "1 <= i < j <= k < l")


@cython.final
@cython.cclass
class Move:
    """An immutable rearrangement: a ``kind`` and its ``positions``, which count from 1.

    - ``transposition (i, j, k)`` exchanges the blocks ``i..j-1`` and ``j..k-1``.
    - ``reversal (i, j)`` reverses ``i..j``, and ``signed-reversal (i, j)`` changes the signs too.
    - ``block-interchange (i, j, k, l)`` exchanges the blocks ``i..j-1`` and ``k..l-1``.

    >>> move = Move("transposition", (1, 3, 4))
    >>> print(move)
    transposition (1, 3, 4)
    """

    __slots__ = ("_i", "_j", "_k", "_kind", "_l")
    __match_args__ = ("kind", "positions")
    _kind: Int
    _i: Int
    _j: Int
    _k: Int
    _l: Int

    if cython.compiled:
        # Cython records the signatures of methods, but not of a class's constructor.
        __signature__ = Signature(
            [Parameter(name, Parameter.POSITIONAL_OR_KEYWORD) for name in ("kind", "positions")]
        )

    def __init__(self, kind: _Kind, positions: Iterable[SupportsIndex]) -> None:
        if kind not in _KINDS:
            raise ValueError(f"unknown kind of move {kind!r}; choose from {', '.join(_KINDS)}")
        code = _KINDS.index(kind)
        given = tuple([index(position) for position in positions])
        if len(given) != _ARITIES[code] or not _in_order(given):
            raise ValueError(f"a {kind} needs positions {_ORDERS[code]}, not {given}")
        if given[-1] > sys.maxsize:
            raise ValueError(f"a {kind} needs positions of at most {sys.maxsize}")
        self._kind = code
        self._i, self._j, self._k, self._l = (*given, 0, 0)[:4]

    @property
    def kind(self) -> str:
        """``"transposition"``, ``"reversal"``, ``"signed-reversal"`` or ``"block-interchange"``."""
        return _KINDS[self._kind]

    @property
    def positions(self) -> tuple[int, ...]:
        """The positions, counted from 1."""
        if self._kind == TRANSPOSITION:
            return (self._i, self._j, self._k)
        if self._kind == BLOCK_INTERCHANGE:
            return (self._i, self._j, self._k, self._l)
        return (self._i, self._j)

    def apply(self, sequence: MutableSequence[Any] | LogSequence[Any]) -> None:
        """Edit ``sequence`` in place, or raise ``IndexError`` if it is too short.

        O(log n) on a ``LogList``; on a ``list``, linear in the part that moves.

        >>> order = [1, -3, -2, 4]
        >>> Move("signed-reversal", (2, 3)).apply(order)
        >>> order
        [1, 2, 3, 4]
        """
        reverses = self._kind in (REVERSAL, SIGNED_REVERSAL)
        stop = self._j if reverses else max(self._k, self._l) - 1
        if stop > len(sequence):
            raise IndexError(f"{self} reaches position {stop}, but there are {len(sequence)} elements")
        if hasattr(sequence, "splice"):
            self._apply_natively(sequence, self._i - 1, stop)
        else:
            self._apply_by_slicing(sequence, self._i - 1, stop)

    @cython.cfunc
    def _apply_natively(self, sequence: Any, start: Int, stop: Int) -> None:
        if self._kind == TRANSPOSITION:
            sequence.move(start, self._j - 1, stop)
        elif self._kind == BLOCK_INTERCHANGE:
            sequence.swap(start, self._j - 1, self._k - 1, stop)
        else:
            # Negating comes first, because only it can fail.
            if self._kind == SIGNED_REVERSAL:
                sequence.negate(start, stop)
            sequence.reverse(start, stop)

    @cython.cfunc
    def _apply_by_slicing(self, sequence: Any, start: Int, stop: Int) -> None:
        j, k = self._j - 1, self._k - 1
        if self._kind == TRANSPOSITION:
            sequence[start:stop] = [*sequence[j:stop], *sequence[start:j]]
        elif self._kind == BLOCK_INTERCHANGE:
            sequence[start:stop] = [*sequence[k:stop], *sequence[j:k], *sequence[start:j]]
        elif self._kind == REVERSAL:
            sequence[start:stop] = sequence[start:stop][::-1]
        else:
            sequence[start:stop] = [-value for value in sequence[start:stop][::-1]]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Move):
            return NotImplemented
        return self.kind == other.kind and self.positions == other.positions

    def __hash__(self) -> int:
        return hash((self._kind, self.positions))

    def __reduce__(self) -> tuple[Any, ...]:
        return Move, (self.kind, self.positions)

    def __repr__(self) -> str:
        return f"Move({self.kind!r}, {self.positions})"

    def __str__(self) -> str:
        return f"{self.kind} {self.positions}"


def _in_order(p: tuple[int, ...]) -> bool:
    if len(p) == 2:
        return bool(1 <= p[0] <= p[1])
    return bool(1 <= p[0] < p[1] <= p[-2] < p[-1])


@cython.ccall
def new_move(kind: Int, i: Int, j: Int, k: Int, l: Int) -> Move:
    """Make a move quickly, without checking its positions. Pass 0 for those that it does not use."""
    move: Move = Move.__new__(Move)
    move._kind = kind
    move._i, move._j, move._k, move._l = i, j, k, l
    return move


def without_signs(moves: list[Move]) -> list[Move]:
    """The same moves for unsigned elements. Those that only change a sign are left out."""
    unsigned = []
    move: Move
    for move in moves:
        if move._kind != SIGNED_REVERSAL:
            unsigned.append(move)
        elif move._i < move._j:
            unsigned.append(new_move(REVERSAL, move._i, move._j, 0, 0))
    return unsigned


if not cython.compiled:  # noqa: SIM102
    # Pickles look for Move in this module, so the compiled class replaces the Python one here.
    if COMPILED and not TYPE_CHECKING:
        from loglist.sorting._compiled import Move
