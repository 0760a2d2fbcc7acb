"""What a user says of a fold."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

M = TypeVar("M")


@dataclass(frozen=True)
class Fold(Generic[M]):
    """An associative ``combine`` with its ``identity``, over ``measure(element)`` or the elements themselves.

    >>> import operator
    >>> from loglist import LogList
    >>> words = LogList(["log", "list", "s"])
    >>> words.folds["text"] = Fold(operator.add, "", measure=str.upper)
    >>> words.reverse(0, 2)
    >>> words.folds["text"].over(0, 2)
    'LISTLOG'
    """

    __module__ = "loglist"

    combine: Callable[[M, M], M]
    identity: M
    measure: Callable[[Any], M] | None = None

    def __post_init__(self) -> None:
        if not callable(self.combine):
            raise TypeError(f"combine must be callable, not {type(self.combine).__name__}")
        if self.measure is not None and not callable(self.measure):
            raise TypeError(f"measure must be callable or None, not {type(self.measure).__name__}")
