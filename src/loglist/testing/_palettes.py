"""The values that the machines store and add. A *kind* is a list of them, and a *palette* a mix of kinds."""

from __future__ import annotations

import math
import sys
from decimal import Decimal
from fractions import Fraction
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from loglist.testing._samples import Count, Doubling, Length

Kind = list[Any]
Palette = list[Kind]

SMALL_INTS: Kind = sorted(range(-40, 41), key=abs)
TIES: Kind = [0, 1, -1]
# Equal to the TIES, but of another type or sign.
FLOAT_TIES: Kind = [0.0, -0.0, 1.0, -1.0]
BOOLS: Kind = [False, True]
# On both sides of the limit of a machine word, and of a float's mantissa.
EDGE_INTS: Kind = [
    sign * (2**bits + offset)
    for bits in (31, 53, 61, 62, 63, 64, 126, 127, 128)
    for offset in (-1, 0, 1)
    for sign in (1, -1)
]
# Wherever a backend's fast path ends, some of these lie just within it and add up to just beyond.
POWER_INTS: Kind = [sign * (2**bits - less) for bits in range(8, 130) for less in (0, 1) for sign in (1, -1)]
POWER_FLOATS: Kind = [sign * 2.0**bits for bits in range(-90, 90) for sign in (1, -1)]
# A few of these add up to more than a mantissa, one word or two words hold, perhaps under a pending change.
BRINK_INTS: list[Kind] = [
    [n * 2 ** (bits - 3) + offset for n in range(-8, 9) for offset in (0, 1)] for bits in (53, 63, 64, 127)
]
BRINK_FLOATS: Kind = [n * 2.0**49 + offset for n in range(-8, 9) for offset in (0, 0.5)]
NANOSECONDS: Kind = [1_700_000_000_000_000_000 + 999_999_937 * n for n in range(20)]
HUGE_INTS: Kind = [10**30, -(10**30), 3**200, 10**400, -(10**400)]
DYADIC_FLOATS: Kind = [n / 8 for n in SMALL_INTS]
ROUNDED_FLOATS: Kind = [0.1, 0.2, -0.3, 1 / 3, math.pi, 1 + 2**-52, 1e-9, 1e16, -1e16]
EVERYDAY_FLOATS: Kind = [
    digits * 10.0**power for power in range(-12, 16) for digits in (1, -1, 0.7, -math.e / 3)
]
TINY_FLOATS: Kind = [sign * x for x in (5e-324, 3e-310, sys.float_info.min, 1e-300) for sign in (1, -1)]
VAST_FLOATS: Kind = [1e300, -1e300, 1e100, -3e200]
GREATEST_FLOATS: Kind = [sys.float_info.max, -sys.float_info.max, 1e308]
NON_FINITE_FLOATS: Kind = [math.inf, -math.inf, math.nan]
FRACTIONS: Kind = [Fraction(n, d) for n in (0, 1, -1, 5, -22) for d in (1, 2, 3, 7)]
DECIMALS: Kind = [Decimal(text) for text in ("0", "-0", "1", "1.0", "-2.50", "0.1", "7E+2", "-0.003")]
EXTREME_DECIMALS: Kind = [
    Decimal(text) for text in ("1E+30", "-1E-30", "0." + "3" * 35, "9" * 28, "Inf", "-Inf", "NaN", "sNaN")
]
SUBCLASSES: Kind = [Count(3), Count(-(2**70)), Length(0.1), Length(-2.5)]
OWN_ARITHMETIC: Kind = [Doubling(1), Doubling(-4)]
NON_NUMBERS: Kind = [None, "a", "7", (1, 2), b"", 1j]


def _numpy_kinds() -> list[Kind]:
    if find_spec("numpy") is None:
        return []
    np = import_module("numpy")
    integers = [
        [width(n) for n in (0, 1, 2, 7, 100, np.iinfo(width).min, np.iinfo(width).max)]
        for width in (np.int8, np.uint8, np.int32, np.int64, np.uint64)
    ]
    floats = [
        [width(x) for x in (0, 1, -2.5, 0.125, 0.1, 1000, -7, np.finfo(width).max, "inf", "nan")]
        for width in (np.float16, np.float32, np.float64)
    ]
    # Without the values that overflow, which would send most ranges down the element-by-element path.
    everyday = [
        [np.int64(n) for n in (*range(-9, 10), 2**53 + 1, NANOSECONDS[0])],
        [np.float32(x) for x in EVERYDAY_FLOATS],
        [np.float64(x) for x in EVERYDAY_FLOATS],
    ]
    return everyday + integers + floats


NUMPY_KINDS = _numpy_kinds()
NUMBER_KINDS = [
    *(SMALL_INTS, TIES, BOOLS, EDGE_INTS, POWER_INTS, *BRINK_INTS, NANOSECONDS, HUGE_INTS),
    *(FLOAT_TIES, DYADIC_FLOATS, ROUNDED_FLOATS, EVERYDAY_FLOATS, POWER_FLOATS, BRINK_FLOATS),
    *(TINY_FLOATS, VAST_FLOATS, GREATEST_FLOATS, NON_FINITE_FLOATS),
    *(FRACTIONS, DECIMALS, EXTREME_DECIMALS, SUBCLASSES, OWN_ARITHMETIC, *NUMPY_KINDS),
]
ALL_KINDS = [*NUMBER_KINDS, NON_NUMBERS]

# Backends have a fast path for each pure kind, which a mix of everything would never reach.
PALETTES: list[Palette] = [
    [SMALL_INTS],
    [TIES],
    [FLOAT_TIES],
    [TIES, FLOAT_TIES, BOOLS],
    [SMALL_INTS, BOOLS],
    [EDGE_INTS],
    *([SMALL_INTS, brink] for brink in BRINK_INTS),
    [BRINK_INTS[0], BRINK_FLOATS],
    [SMALL_INTS, NANOSECONDS],
    [SMALL_INTS, EDGE_INTS],
    [SMALL_INTS, POWER_INTS],
    [POWER_INTS, POWER_FLOATS],
    [SMALL_INTS, EDGE_INTS, HUGE_INTS],
    [DYADIC_FLOATS],
    [SMALL_INTS, DYADIC_FLOATS],
    [DYADIC_FLOATS, ROUNDED_FLOATS],
    [EVERYDAY_FLOATS],
    [EVERYDAY_FLOATS, ROUNDED_FLOATS],
    [EVERYDAY_FLOATS, SMALL_INTS, NANOSECONDS],
    [FLOAT_TIES, TINY_FLOATS],
    [EVERYDAY_FLOATS, TINY_FLOATS, VAST_FLOATS],
    [ROUNDED_FLOATS, VAST_FLOATS, GREATEST_FLOATS],
    [EDGE_INTS, DYADIC_FLOATS, FRACTIONS],
    [DYADIC_FLOATS, DYADIC_FLOATS, DYADIC_FLOATS, NON_FINITE_FLOATS],
    [SMALL_INTS, FRACTIONS],
    [SMALL_INTS, DECIMALS],
    [DECIMALS, DECIMALS, EXTREME_DECIMALS],
    [SMALL_INTS, ROUNDED_FLOATS, SUBCLASSES],
    [SMALL_INTS, SMALL_INTS, OWN_ARITHMETIC],
    NUMBER_KINDS,
    ALL_KINDS,
]
if NUMPY_KINDS:
    _INT64, _FLOAT32, _FLOAT64, *_ = NUMPY_KINDS
    PALETTES += [[_INT64], [_INT64, SMALL_INTS], [_FLOAT32], [_FLOAT32, EVERYDAY_FLOATS]]
    PALETTES += [[_FLOAT64, EVERYDAY_FLOATS, _INT64], NUMPY_KINDS[-3:], [SMALL_INTS, *NUMPY_KINDS]]

_PALETTE_IDS = {id(value) for kind in ALL_KINDS for value in kind}


def is_from_palette(value: object) -> bool:
    """Whether this object itself comes from a palette, and not from arithmetic or a pickle."""
    return id(value) in _PALETTE_IDS
