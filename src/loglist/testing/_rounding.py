"""Where the built-in backends promise exact floats, and how far a result may differ elsewhere."""

from __future__ import annotations

import math
import sys
from fractions import Fraction
from functools import cache
from typing import Any

from loglist.testing._engine.mirror import identical
from loglist.testing._model.numbers import is_finite, is_float_type, is_numpy_type

# Epsilon, the least and the greatest positive value, by a float's width in bytes.
_LIMITS = {
    2: (2.0**-10, 2.0**-24, 65504.0),
    4: (2.0**-23, 2.0**-149, 3.4e38),
    8: (sys.float_info.epsilon, 5e-324, sys.float_info.max),
}


def float_widths(numbers: list[Any]) -> set[int]:
    return {_width(kind) for kind in set(map(type, numbers)) if is_float_type(kind)}


@cache
def _width(kind: type) -> int:
    return int(kind(0).itemsize) if is_numpy_type(kind) else 8


@cache
def _is_steady_numpy_float(kind: type) -> bool:
    """Before version 2, the type of a NumPy sum depends on the values, so only the loop can tell it."""
    return (
        is_numpy_type(kind) and is_float_type(kind) and not sys.modules["numpy"].__version__.startswith("1.")
    )


def error_bound(terms: list[Any]) -> float:
    """The most by which two ways of adding up ``terms`` can differ; infinite if one may overflow."""
    epsilon, least, greatest = _LIMITS[min(float_widths(terms), default=8)]
    try:
        sizes = [abs(float(term)) for term in terms if is_finite(term)]
    except OverflowError:
        return math.inf
    if 4 * len(terms) * max(sizes, default=0) > greatest:
        return math.inf
    return len(terms) * (epsilon * sum(sizes) + least)


def promised_exact(numbers: list[Any]) -> bool:
    """Whether arithmetic among these keeps exact values. Otherwise the loop may run, and round."""
    kinds = set(map(type, numbers)) - {int, bool, float}
    exact_kinds = kinds <= {Fraction} or all(map(_is_steady_numpy_float, kinds))
    return exact_kinds and error_bound(numbers) < math.inf


def close(actual: Any, expected: Any, terms: list[Any]) -> bool:
    """Whether two sums of ``terms`` differ by no more than rounding explains."""
    if type(actual) is not type(expected) or not is_float_type(type(expected)):
        return identical(actual, expected)
    bound = error_bound([*terms, type(expected)(0)])
    return bound == math.inf or identical(actual, expected) or abs(float(actual) - float(expected)) <= bound
