"""What the compiled build asks of the interpreter directly."""

from __future__ import annotations

import operator
import sys
import weakref
from _thread import get_ident
from collections.abc import Callable
from typing import Any, Self, SupportsIndex, TypeAlias

from loglist._memory.refs import Ref

# The garbage collector's callback. Interpreted, the collector finds references by itself.
Visitor: TypeAlias = Any

ThreadId: TypeAlias = int
# Two bytes and one, for fields that every list has.
Short: TypeAlias = int
Flag: TypeAlias = bool
Sign: TypeAlias = int
# A link that keeps nothing alive. In C it is a bare pointer, which its target must clear as it goes.
Weak: TypeAlias = Any
# The same, to a tree's node.
NodeLink: TypeAlias = Any

Py_LT, Py_LE, Py_EQ, Py_NE, Py_GT, Py_GE = range(6)
_RELATIONS = (operator.lt, operator.le, operator.eq, operator.ne, operator.gt, operator.ge)
_BEING_SHOWN: set[tuple[int, int]] = set()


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


def link_to(node: Any) -> NodeLink:
    return node and weakref.ref(node)


def repeat_as_sequence(cls: type) -> None:
    """Make ``*`` a sequence's repetition, as ``list``'s is, which NumPy's scalars leave alone."""


def construct_by(cls: type, make: Callable[[Any], Any]) -> None:
    """Let ``cls()`` and ``cls(iterable)`` call ``make``, which spares them ``__new__`` and ``__init__``."""


def keep_spare_lists(cls: type) -> None:
    """Keep the memory of a few freed instances for new ones. Each of these two functions serves one class."""


keep_spare_trees = keep_spare_lists


def publish(cls: type, name: bytes) -> None:
    """Give a class its public dotted name, which messages and pickles then use."""
    cls.__module__ = name.decode().rpartition(".")[0]


def mark_as_sequence(cls: type) -> None:
    """Make ``match`` treat instances as sequences. Interpreted, the abstract base class does."""


def enter_repr(container: object) -> bool:
    """Whether this thread is already making the container's ``repr``. If not, ``leave_repr`` must follow."""
    key = (id(container), get_ident())
    is_inside = key in _BEING_SHOWN
    _BEING_SHOWN.add(key)
    return is_inside


def leave_repr(container: object) -> None:
    _BEING_SHOWN.remove((id(container), get_ident()))


def compared(first: Any, second: Any, relation: int) -> Any:
    return _RELATIONS[relation](first, second)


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


# It is negative even after a list's length is added to it.
NOT_SMALL = -(2**31)


def small_index(index: object) -> int:
    """A plain ``int`` that is seen at a glance to be small; otherwise ``NOT_SMALL``."""
    return index if type(index) is int and abs(index) < 1 << 30 else NOT_SMALL


class Rows:
    """A slice, as machine integers. In C, ``new_rows`` makes one on the stack."""

    __slots__ = ("count", "start", "step", "stop")

    def __init__(self) -> None:
        self.start = self.stop = self.step = self.count = 0


new_rows = Rows


def read_slice(key: Any, rows: Rows) -> None:
    """This runs each bound's ``__index__``, which may change the list. So it comes before ``fit_slice``."""
    for part in (key.step, key.start, key.stop):
        if part is not None and not hasattr(type(part), "__index__"):
            raise TypeError("slice indices must be integers or None or have an __index__ method")
    rows.step = 1 if key.step is None else clipped_index(key.step)
    if not rows.step:
        raise ValueError("slice step cannot be zero")
    first, last = (0, sys.maxsize) if rows.step > 0 else (sys.maxsize, -sys.maxsize - 1)
    rows.start = first if key.start is None else clipped_index(key.start)
    rows.stop = last if key.stop is None else clipped_index(key.stop)


def fit_slice(rows: Rows, size: int) -> None:
    """Clamp the bounds, and count the rows. With fewer than two, the step becomes 1."""
    fitted = range(size)[rows.start : rows.stop : rows.step]
    rows.start, rows.stop, rows.count = fitted.start, fitted.stop, len(fitted)
    rows.step = rows.step if rows.count > 1 else 1


address_of = id
