"""What the compiled build asks of the interpreter directly."""

from __future__ import annotations

import operator
import os
import sys
import weakref
from _thread import get_ident
from typing import Any, Self, SupportsIndex, TypeAlias

from loglist._memory.refs import Ref

# The garbage collector's callback. Interpreted, the collector finds references by itself.
Visitor: TypeAlias = Any

ThreadId: TypeAlias = int
# Two bytes and one, for fields that every list has.
Short: TypeAlias = int
Flag: TypeAlias = bool
# A link that keeps nothing alive. In C it is a bare pointer, which its target must clear as it goes.
Weak: TypeAlias = Any


class Initialised:
    """Calls ``__cinit__`` on every new instance, as an extension type does."""

    __slots__ = ()

    def __new__(cls, *args: Any, **kwargs: Any) -> Self:
        self = super().__new__(cls)
        for base in reversed(cls.__mro__):
            if "__cinit__" in vars(base):
                vars(base)["__cinit__"](self)
        return self


def thread_id() -> int:
    return get_ident()


def visit(visitor: Visitor, ref: Ref) -> None:
    """Report one reference, if there is one, to the collector."""


def show_nodes_to_collector(cls: type) -> None:
    """Have the collector use ``traverse`` and ``free_nodes`` on instances of exactly ``cls``."""


def borrow(value: object) -> Ref:
    return value


def weakly(value: object) -> Weak:
    return weakref.ref(value)


def strongly(weak: Weak) -> Any:
    """The link's target, or ``None`` if there is none or it is being freed."""
    return weak() if weak else None


def repeat_as_sequence(cls: type) -> None:
    """Make ``*`` a sequence's repetition, as ``list``'s is, which NumPy's scalars leave alone."""


def publish(cls: type, name: bytes) -> None:
    """Give a class its public dotted name, which messages and pickles then use."""
    cls.__module__ = name.decode().rpartition(".")[0]


def mark_as_sequence(cls: type) -> None:
    """Make ``match`` treat instances as sequences. Interpreted, the abstract base class does."""


def environment(name: bytes) -> str | None:
    return os.environ.get(name.decode())


def same(first: object, second: object) -> bool:
    return first is second or bool(first == second)


def clipped_index(index: SupportsIndex) -> int:
    """The index as a machine integer; a huge one becomes the nearest that fits."""
    return max(-sys.maxsize - 1, min(operator.index(index), sys.maxsize))


def machine_index(index: SupportsIndex) -> int:
    """The index as a machine integer; a huge one is an ``OverflowError``."""
    value = operator.index(index)
    if value != clipped_index(value):
        raise OverflowError("cannot fit 'int' into an index-sized integer")
    return value


def small_index(index: object) -> int:
    """A plain ``int`` that is known at a glance to be small and not negative; otherwise -1."""
    return index if type(index) is int and 0 <= index < 1 << 30 else -1
