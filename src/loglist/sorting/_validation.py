"""Turns what a caller passes into a list of ints that is known to be a permutation."""

import reprlib
from collections.abc import Mapping, Set
from operator import index
from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from collections.abc import Iterable

    from loglist._cython import Int
    from loglist.sorting._arrays import Arena
    from loglist.sorting._models import Model


def checked_values(permutation: Iterable[Any], model: Model) -> list[int]:
    """A new list of the elements, or an error that names the first bad one and its position."""
    if type(permutation) is not list and isinstance(permutation, (Set, Mapping, str)):
        raise TypeError(f"a permutation is a sequence of integers, not a {type(permutation).__name__}")
    values = list(permutation)
    n = len(values)
    for place in range(n):
        if type(values[place]) is not int:
            values[place] = _as_integer(values[place], place + 1)
    lowest: Int = -n if model.signed else 1
    arena = Arena()
    seen = arena.zeros(n + 1)
    value: Int
    checked: Int = 0
    # In the compiled build, a huge integer raises OverflowError. It is reported like any value out of range.
    try:
        for value in values:
            if not lowest <= value <= n or value == 0 or seen[abs(value)]:
                break
            seen[abs(value)] = 1
            checked += 1
    except OverflowError:
        pass
    if checked < n:
        raise ValueError(_error_message(values, checked, model))
    return values


def _as_integer(value: Any, position: int) -> int:
    if not isinstance(value, bool):
        try:
            return int(index(value))
        except TypeError:
            pass
    raise TypeError(f"element {reprlib.repr(value)} at position {position} is not an integer")


def _error_message(values: list[int], place: int, model: Model) -> str:
    value, n = values[place], len(values)
    # Python refuses to print an integer of thousands of digits.
    shown = value if value.bit_length() < 200 else f"of {value.bit_length()} bits"
    element = f"element {shown} at position {place + 1}"
    if value < 0 and not model.signed:
        return (
            f"{element} is negative, but {model.name} allows only 1..{n}; "
            f"to sort with signs, choose a model whose name starts with 'signed-'"
        )
    magnitudes = [max(each, -each) for each in values]
    absent = set(range(1, n + 1)).difference(magnitudes)
    if 1 <= magnitudes[place] <= n:
        cause = f"is repeated (first at position {magnitudes.index(magnitudes[place]) + 1})"
    else:
        cause = f"is outside 1..{n}"
    return f"{element} {cause}, and {min(absent)} is missing"
