"""The definition of each numeric call, element by element: for ranges that no summary can answer for."""

from bisect import bisect_left
from decimal import Decimal
from math import inf
from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._columns.kinds import NON_NUMBER, NUMPY_TYPES, is_floating, kind_of_class
    from loglist._columns.records import bit_of
    from loglist._cython import Done


@cython.inline
@cython.cfunc
def require_number(value: Any, role: str) -> Done:
    if type(value) is not int and type(value) is not float and kind_of_class(type(value)) == NON_NUMBER:
        raise TypeError(f"{role} must be a real number, not {type(value).__name__}")


@cython.cfunc
def require_numbers(values: list[Any], role: str) -> list[Any]:
    for value in values:
        require_number(value, role)
    return values


@cython.cfunc
def require_addend(a: Any) -> None:
    if type(a) is int:
        return
    require_number(a, "the amount to add")
    if type(a) is float or is_floating(kind_of_class(type(a))):
        finite: bool = float(a) - float(a) == 0
    else:
        finite = bool(a.is_finite() if isinstance(a, Decimal) else -inf < a < inf)
    if not finite:
        raise ValueError(f"the amount to add must be finite, not {a!r}")


@cython.cfunc
def is_nan(value: Any) -> bool:
    return bool(value.is_nan() if isinstance(value, Decimal) else value != value)


@cython.cfunc
def numbers_in_range(values: list[Any]) -> list[Any]:
    return require_numbers(values, "every value in the range")


def loop_extreme(values: list[Any], greatest: bool) -> Any:
    """Where the first least or greatest value is; or the first NaN, as in NumPy."""
    for at, value in enumerate(numbers_in_range(values)):
        if is_nan(value):
            return at
    # NumPy would round the other side of a comparison to its own type.
    plain = [value.item() if bit_of(kind_of_class(type(value))) & NUMPY_TYPES else value for value in values]
    return (max if greatest else min)(range(len(values)), key=plain.__getitem__)


def loop_total(values: list[Any]) -> Any:
    return sum(numbers_in_range(values))


def loop_add(values: list[Any], amount: Any) -> list[Any]:
    return [value + amount for value in numbers_in_range(values)]


def loop_negate(values: list[Any]) -> list[Any]:
    return [-value for value in numbers_in_range(values)]


def loop_bisect(values: list[Any], b: Any) -> Any:
    return bisect_left(numbers_in_range(values), b)


def loop_locate(values: list[Any], x: Any) -> Any:
    """The first position at which the running sum exceeds ``x``, or ``None``."""
    for value in numbers_in_range(values):
        require_rising_sum(value)
    total = 0
    for at, value in enumerate([] if is_nan(x) else values):
        total = total + value
        if total > x:
            return at
    return None


@cython.cfunc
def require_rising_sum(term: Any) -> None:
    if is_nan(term) or term < 0:
        raise ValueError(
            "locate() needs a running sum that never falls, but the range holds a negative number or NaN"
        )
