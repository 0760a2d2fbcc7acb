"""Stands in for Cython's ``cython`` module, so that the source runs where Cython is not installed.

The compiler reads the decorators and types by itself. Interpreted, they do nothing.
"""

from collections.abc import Callable
from typing import TypeAlias, TypeVar

_T = TypeVar("_T")

compiled: bool = False

# The twin _cython.pxi makes these C types. Two mark a function without a result: it returns Void if it
# cannot raise, and Done if it can. Either is cheaper than returning a reference to None.
Int: TypeAlias = int
Int32: TypeAlias = int
Int64: TypeAlias = int
Void: TypeAlias = None
Done: TypeAlias = None


def _unchanged(definition: _T) -> _T:
    return definition


cclass = cfunc = ccall = final = inline = no_gc = no_gc_clear = _unchanged


def _directive(*arguments: object, **options: object) -> Callable[[_T], _T]:
    return _unchanged


exceptval = trashcan = freelist = boundscheck = wraparound = _directive


def declare(kind: object, value: _T) -> _T:
    """A module's variable, which compiled code reaches without a look-up."""
    return value


def cast(kind: type[_T], value: object) -> _T:
    """For an object whose class is known, so that compiled code need not check it."""
    return value  # type: ignore[return-value]
