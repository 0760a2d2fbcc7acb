"""The numeric calls, each defined by its loop over cells."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from decimal import Decimal
from fractions import Fraction
from functools import cache
from numbers import Integral, Rational, Real
from typing import Any


class Cell:
    """A place for a value. If that is a float which was rounded, ``_exact`` is what it stands for."""

    __slots__ = ("_exact", "value")

    def __init__(self, value: Any = 0) -> None:
        self.value = value
        self._exact: Fraction | None = None

    def _store(self, value: Any, exact: Fraction | None = None) -> None:
        self.value, self._exact = value, exact

    def __reduce__(self) -> tuple[Any, ...]:
        return Cell, (self.value,)  # A copy holds what a read gives.


Result = tuple[Any, Fraction | None]


def _once_per_type(test: Callable[[type], bool]) -> Callable[[type], bool]:
    """``cache``, with a signature that lets mypy accept a type as the argument."""
    return cache(test)


@_once_per_type
def _is_number_type(kind: type) -> bool:
    return issubclass(kind, (Real, Decimal))


@_once_per_type
def _is_integer_type(kind: type) -> bool:
    return issubclass(kind, Integral)


@_once_per_type
def is_float_type(kind: type) -> bool:
    return issubclass(kind, Real) and not issubclass(kind, Rational)


@_once_per_type
def is_numpy_type(kind: type) -> bool:
    return kind.__module__ == "numpy"


@_once_per_type
def _adds_as_usual(kind: type) -> bool:
    usual = [getattr(plain, "__add__", None) for plain in (int, float, Fraction)]
    return getattr(kind, "__add__", None) in usual or (is_numpy_type(kind) and kind.__name__ != "longdouble")


def is_number(value: object) -> bool:
    return _is_number_type(type(value))


def is_nan(number: Any) -> bool:
    # Comparing a signalling Decimal NaN would raise.
    return number.is_nan() if isinstance(number, Decimal) else bool(number != number)


def is_finite(number: Any) -> bool:
    # math.isfinite would overflow on a number beyond the range of float.
    return number.is_finite() if isinstance(number, Decimal) else bool(-math.inf < number < math.inf)


def require_number(value: Any) -> Any:
    if not _is_number_type(type(value)):
        raise TypeError(f"expected a real number, not {type(value).__name__}")
    return value


def numbers_in(cells: list[Cell]) -> list[Any]:
    values = [cell.value for cell in cells]
    if not all(map(_is_number_type, set(map(type, values)))):
        raise TypeError("the range holds a value that is no real number")
    return values


def comparable(number: Any) -> Any:
    """The same number in a type that compares without rounding, which NumPy's do not."""
    return number.item() if is_numpy_type(type(number)) else number


def ratio(number: Any) -> tuple[int, int]:
    """A finite number's numerator and denominator."""
    pair: tuple[int, int] = comparable(number).as_integer_ratio()
    return pair


def _exact_ratio(cell: Cell) -> tuple[int, int]:
    return ratio(cell.value) if cell._exact is None else cell._exact.as_integer_ratio()


def _plus(x: tuple[int, int], y: tuple[int, int]) -> tuple[int, int]:
    # Fraction would do, but it reduces every result, and the long runs would take twice the time.
    common = math.lcm(x[1], y[1])
    return x[0] * (common // x[1]) + y[0] * (common // y[1]), common


def _rounded_once(looped: Any, exact: tuple[int, int]) -> Result:
    """The float nearest to ``exact``, of the type that the loop gave."""
    numerator, denominator = exact
    try:
        nearest = numerator / denominator
    except OverflowError:
        return looped, None
    if getattr(looped, "itemsize", 8) < 8 and nearest / math.ulp(nearest) % 2 == 0:
        # Make the last bit odd, so that the second rounding, to the narrow type, sees no false tie.
        error = Fraction(*exact) - Fraction(nearest)
        nearest = math.nextafter(nearest, math.inf if error > 0 else -math.inf) if error else nearest
    value = type(looped)(nearest)
    if not math.isfinite(value):
        return looped, None
    top, bottom = value.as_integer_ratio()
    return value, None if top * denominator == numerator * bottom else Fraction(numerator, denominator)


def _is_finite_float(number: Any) -> bool:
    kind = type(number)
    return is_float_type(kind) and _adds_as_usual(kind) and math.isfinite(number)


def added(cells: list[Cell], a: Any) -> list[Result]:
    if not is_finite(require_number(a)):
        raise ValueError(f"cannot add {a!r}: it is not finite")
    amount = ratio(a) if _adds_as_usual(type(a)) else None
    results: list[Result] = []
    for cell, number in zip(cells, numbers_in(cells), strict=True):
        looped = number + a
        if amount and _is_finite_float(looped) and _adds_as_usual(type(number)):
            results.append(_rounded_once(looped, _plus(_exact_ratio(cell), amount)))
        else:
            results.append((looped, None))
    return results


def negated(cells: list[Cell]) -> list[Result]:
    pairs = zip(cells, numbers_in(cells), strict=True)
    return [(-number, None if cell._exact is None else -cell._exact) for cell, number in pairs]


def store(cells: list[Cell], results: list[Result]) -> None:
    """Results are all computed before any is stored, so that a failure changes nothing."""
    for cell, result in zip(cells, results, strict=True):
        cell.value, cell._exact = result


def _running_sums(cells: list[Cell]) -> Iterator[tuple[Any, tuple[int, int] | None]]:
    """Each prefix's sum by the loop, and exactly for as long as that has a meaning."""
    looped: Any = 0
    exact: tuple[int, int] | None = (0, 1)
    for cell in cells:
        looped = looped + cell.value
        if _is_integer_type(type(looped)):
            exact = int(looped), 1  # NumPy's integers wrap round.
        elif exact is not None:
            usual = _adds_as_usual(type(cell.value)) and is_finite(cell.value)
            exact = _plus(exact, _exact_ratio(cell)) if usual else None
        yield looped, exact


def _sum_as_read(looped: Any, exact: tuple[int, int] | None) -> Any:
    return _rounded_once(looped, exact)[0] if exact and _is_finite_float(looped) else looped


def total(cells: list[Cell]) -> Any:
    looped = sum(numbers_in(cells))
    return _sum_as_read(*list(_running_sums(cells))[-1]) if _is_finite_float(looped) else looped


def locate(cells: list[Cell], x: Any) -> int | None:
    """The offset of the first cell at which the running sum exceeds ``x``."""
    if is_nan(require_number(x)):
        return None
    if any(is_nan(number) or number < 0 for number in numbers_in(cells)):
        raise ValueError("the range holds a negative number or NaN")
    sums = (comparable(_sum_as_read(*both)) for both in _running_sums(cells))
    return next((offset for offset, reached in enumerate(sums) if reached > comparable(x)), None)


def extreme(cells: list[Cell], pick: Callable[..., int], key: Callable[[Any], Any] = comparable) -> int:
    """The offset of the first NaN, or else of the first cell that ``pick``, ``min`` or ``max``, prefers."""
    numbers = [key(number) for number in numbers_in(cells)]
    if not numbers:
        raise ValueError("there is nothing to compare")
    nans = [offset for offset, number in enumerate(numbers) if is_nan(number)]
    return nans[0] if nans else pick(range(len(numbers)), key=numbers.__getitem__)
