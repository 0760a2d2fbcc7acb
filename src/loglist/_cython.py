"""Stands in for Cython's ``cython`` module, so that the source runs where Cython is not installed.

The compiler reads the decorators and types by itself. Interpreted, they do nothing.
"""

from collections.abc import Callable
from typing import TypeAlias, TypeVar

_T = TypeVar("_T")

compiled: bool = False

# The twin _cython.pxi makes these C types. A Void function is one that cannot raise.
Int: TypeAlias = int
Int32: TypeAlias = int
Int64: TypeAlias = int
Void: TypeAlias = None


def _unchanged(definition: _T) -> _T:
    return definition


cclass = cfunc = ccall = final = inline = no_gc = no_gc_clear = _unchanged


def _directive(*arguments: object, **options: object) -> Callable[[_T], _T]:
    return _unchanged


exceptval = trashcan = boundscheck = wraparound = _directive


def declare(kind: object, value: _T) -> _T:
    """A module's variable, which compiled code reaches without a look-up."""
    return value
