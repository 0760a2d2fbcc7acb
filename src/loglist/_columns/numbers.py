"""From a Python number to its code and exact value, and back. A float is rounded only on the way back."""

from decimal import Decimal
from fractions import Fraction
from math import copysign, inf, nan
from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._columns.kinds import (
        DECIMAL,
        FIRST_DECIMAL,
        FLOAT,
        FLOAT_SUBCLASS,
        FLOATS,
        FRACTION,
        FRACTION_SUBCLASS,
        HALF,
        INT,
        INT_SUBCLASS,
        LAST_DECIMAL,
        MINUS,
        MINUS_INFINITY,
        NOT_A_NUMBER,
        OPAQUE,
        PLUS_INFINITY,
        SINGLE,
        UNITS,
        is_floating,
        kind_of_class,
        kind_of_code,
        known_type,
        type_of_kind,
    )
    from loglist._columns.records import bit_of
    from loglist._cython import Done, Int
    from loglist._memory.exact import (
        Exact,
        OwnExact,
        assign,
        below,
        float_of,
        fraction_of,
        integer_of,
        is_negative,
        is_zero,
        magnitude_bits,
        new_exact,
        round_to,
        set_float,
        set_fraction,
        set_integer,
        set_zero,
    )


# All numbers of a node take the room of its longest, so a number longer than this is left to the loop.
MOST_BITS = cython.declare(Int, 16384)


@cython.final
@cython.no_gc
@cython.cclass
class Unrounded:
    """Stands in for a float while its list is rebuilt, so that the rebuilding rounds nothing."""

    code: Int
    value: OwnExact

    def __dealloc__(self) -> None:
        set_zero(self.value)


@cython.inline
@cython.cfunc
def read_number(value: Any, x: Exact) -> Int:
    """Returns the value's code. ``x`` becomes the value if that is a finite number, and else zero."""
    if type(value) is int:
        set_integer(x, value)
        if magnitude_bits(x) <= MOST_BITS:
            return INT
    return read_float(value, FLOAT, x) if type(value) is float else read_other_number(value, x)


@cython.inline
@cython.cfunc
def read_float(value: float, float_type: Int, x: Exact) -> Int:
    if value - value == 0 and value != 0:
        set_float(x, value)
        return float_type
    set_zero(x)
    if value == 0:
        return float_type + MINUS if copysign(1.0, value) < 0 else float_type
    return float_type + (NOT_A_NUMBER if value != value else PLUS_INFINITY if value > 0 else MINUS_INFINITY)


@cython.cfunc
def read_other_number(value: Any, x: Exact) -> Int:
    if type(value) is Unrounded:
        unrounded: Unrounded = value
        assign(x, unrounded.value)
        return unrounded.code
    kind: Int = kind_of_class(type(value))
    set_zero(x)
    if is_floating(kind):
        return read_float(float(value), kind, x)
    if kind == FLOAT_SUBCLASS:
        return kind if read_float(float.__float__(value), FLOAT, x) == FLOAT else OPAQUE
    if kind >= OPAQUE:
        return kind
    if kind == DECIMAL:
        if not value.is_finite() or (value.is_signed() and not value) or value.adjusted() > 1000:
            return OPAQUE
        exponent = value.as_tuple().exponent
        if not FIRST_DECIMAL - UNITS <= exponent <= LAST_DECIMAL - UNITS:
            return OPAQUE
        kind = UNITS + exponent
    if kind < HALF or kind == INT_SUBCLASS:
        set_integer(x, int.__int__(value) if kind == INT_SUBCLASS else int(value))
        if magnitude_bits(x) <= MOST_BITS:
            return kind
        set_zero(x)
        return OPAQUE
    ratio = Fraction.as_integer_ratio(value) if kind <= FRACTION_SUBCLASS else value.as_integer_ratio()
    # A Fraction can be made of NumPy integers, which would overflow.
    numerator, denominator = int(ratio[0]), int(ratio[1])
    if max(numerator.bit_length(), denominator.bit_length()) > MOST_BITS:
        return OPAQUE
    set_fraction(x, numerator, denominator)
    return kind


@cython.cfunc
@cython.exceptval(check=False)
def precision_of(float_type: Int) -> Int:
    return 11 if float_type == HALF else 24 if float_type == SINGLE else 53


@cython.cfunc
@cython.exceptval(check=False)
def finest_bit_of(float_type: Int) -> Int:
    """The type's least positive value is 2 to the minus this."""
    return 24 if float_type == HALF else 149 if float_type == SINGLE else 1074


@cython.inline
@cython.cfunc
def round_as_read(number_type: Int, x: Exact) -> Done:
    if is_floating(number_type):
        round_to(x, precision_of(number_type), finest_bit_of(number_type))


@cython.inline
@cython.cfunc
def float_as_read(kind: Int, x: Exact) -> float:
    """The value of a row of any float kind. It may round ``x``."""
    float_type = type_of_kind(kind)
    if not bit_of(kind) & FLOATS:
        return (
            nan if kind == float_type + NOT_A_NUMBER else inf if kind == float_type + PLUS_INFINITY else -inf
        )
    is_minus: bool = kind == float_type + MINUS if is_zero(x) else is_negative(x)
    if float_type <= SINGLE:
        round_as_read(float_type, x)
    value: float = float_of(x)
    return -0.0 if is_minus and value == 0 else value


@cython.cfunc
def number_for(code: Int, x: Exact) -> Any:
    """The object that a row reads as. It may round ``x``."""
    number_type = type_of_kind(kind_of_code(code))
    number: Any
    if number_type < HALF:
        number = integer_of(x)
    elif number_type <= FLOAT:
        number = float_as_read(code, x)
    else:
        numerator, denominator = fraction_of(x)
        if number_type == FRACTION:
            return Fraction(numerator, denominator)
        digits = numerator * power_of_ten(UNITS - code) // (denominator * power_of_ten(code - UNITS))
        # Made from text, it is not rounded to the context's precision.
        return Decimal(f"{digits}E{code - UNITS}")
    return number if number_type in (INT, FLOAT) else known_type(number_type).cls(number)


@cython.cfunc
def power_of_ten(exponent: Any) -> Any:
    """1 for a negative exponent."""
    return 10**exponent if exponent > 0 else 1


@cython.cfunc
def unrounded_for(code: Int, x: Exact) -> Unrounded | None:
    """A stand-in for the row, if reading it would round."""
    if code >= FIRST_DECIMAL or not bit_of(code) & FLOATS or is_as_read(code, x):
        return None
    unrounded: Unrounded = Unrounded.__new__(Unrounded)
    if not cython.compiled:
        unrounded.value = Exact()
    unrounded.code = code
    assign(unrounded.value, x)
    return unrounded


@cython.cfunc
def is_as_read(kind: Int, x: Exact) -> bool:
    rounded = new_exact()
    try:
        assign(rounded, x)
        round_as_read(type_of_kind(kind), rounded)
        return are_equal(rounded, x)
    finally:
        set_zero(rounded)


@cython.inline
@cython.cfunc
def are_equal(x: Exact, y: Exact) -> bool:
    return not below(x, y) and not below(y, x)
