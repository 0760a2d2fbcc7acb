"""What a tree of your own must do to stand behind a ``LogList``."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any, Protocol, Self, runtime_checkable


@runtime_checkable
class Backend(Protocol):
    """A sequence of rows. Column 0 holds the values, and the others the weights and the folds' measures.

    ``LogList`` checks every argument first, so that ``0 <= start <= stop <= len(self)`` and an index always
    names a row. It makes one call at a time. A call that raises should change nothing.

    Subclass this protocol to inherit the four numeric methods, which leave the work to ``LogList``'s own
    loop. Two more may be added in the same way: ``locate(column, x, start, stop)`` and
    ``fill(column, start, stop, value)``. An optional class attribute ``name`` becomes ``LogList.backend``.
    """

    def __init__(self, columns: list[list[Any]], /) -> None:
        """Take over one or more equally long lists, which may be empty."""

    def __len__(self) -> int: ...

    def get(self, column: int, index: int, /) -> Any: ...

    def set(self, column: int, index: int, value: Any, /) -> object: ...

    def read(self, column: int, start: int, stop: int, /) -> list[Any]:
        """A new list of part of a column."""

    def exchange(self, start: int, stop: int, other: Self, /) -> None:
        """Put all rows of ``other`` in place of the range, and the range's rows into ``other``."""

    def reverse(self, start: int, stop: int, /) -> None: ...

    def handle(self, index: int, /) -> Hashable:
        """A token that follows the row, is equal for the same row, and does not keep the row alive."""

    def rank(self, token: Any, /) -> int:
        """The position of the token's row, or -1 if it is not here."""

    def rebuilt(self, columns: list[list[Any]], order: list[int] | None, /) -> Self:
        """The backend that replaces this one: it holds ``columns``, whose number may differ.

        Its row k answers to the token of this one's row ``order[k]``, or of row k if ``order`` is ``None``.
        """

    def total(self, column: int, start: int, stop: int, /) -> Any:
        """The sum of a range that is not empty."""
        return NotImplemented

    def extreme(self, column: int, start: int, stop: int, greatest: bool, /) -> Any:
        """The position of the first least or greatest value, or of the first NaN."""
        return NotImplemented

    def bisect(self, column: int, b: Any, /) -> Any:
        """How many of the column's increasing values are less than ``b``."""
        return NotImplemented

    def shift(self, column: int, start: int, stop: int, a: Any, /) -> Any:
        """Add ``a`` to the range, or negate the range if ``a`` is ``None``."""
        return NotImplemented
