"""The machine number: a count of units of 2**-SCALE, in three words in C.

Sums of them are exact, so a result does not depend on the shape of the tree that produced it. The two
constants leave room for a sum of 2**31 of the greatest.
"""

import operator
from collections.abc import Callable
from typing import TypeAlias

Fixed: TypeAlias = int

SCALE = 94
# A machine number's magnitude is below 2**MAGNITUDE_BITS.
MAGNITUDE_BITS = 65
ZERO: Fixed = 0

plus: Callable[[Fixed, Fixed], Fixed] = operator.add
minus: Callable[[Fixed, Fixed], Fixed] = operator.sub
times: Callable[[Fixed, int], Fixed] = operator.mul
shifted_right: Callable[[Fixed, int], Fixed] = operator.rshift
below: Callable[[Fixed, Fixed], bool] = operator.lt
equal: Callable[[Fixed, Fixed], bool] = operator.eq
lesser = min
greater = max
magnitude = abs
bit_length = word_length = int.bit_length
# To and from a Python integer that counts the same units.
fixed_of_units = units_of = int


class Number:
    """A machine number, and the code of its type."""

    __slots__ = ("code", "value")

    def __init__(self) -> None:
        self.value: Fixed = 0
        self.code = 0


new_number = Number


def negated(a: Fixed) -> Fixed:
    return -a


def is_zero(a: Fixed) -> bool:
    return a == 0


def is_negative(a: Fixed) -> bool:
    return a < 0


def power_of_two(exponent: int) -> Fixed:
    return 1 << (SCALE + exponent)


def rounded(a: Fixed, precision: int, least_exponent: int) -> Fixed:
    """To ``precision`` bits, and to a multiple of 2**least_exponent. A tie goes to the even one."""
    dropped = max(a.bit_length() - precision, SCALE + least_exponent)
    if dropped <= 0:
        return a
    return (a + (1 << (dropped - 1)) - 1 + ((a >> dropped) & 1)) >> dropped << dropped


def float_fits(value: float) -> bool:
    return abs(value) < 1 << MAGNITUDE_BITS and (value * (1 << SCALE)).is_integer()


def fixed_of_float(value: float) -> Fixed:
    """For a value that fits."""
    return int(value * (1 << SCALE))


def float_of_fixed(a: Fixed) -> float:
    """For a value that has been rounded to 53 bits or fewer."""
    return a / (1 << SCALE)


def read_integer(value: int, number: Number) -> bool:
    """Set the number's value, or tell that it does not fit."""
    number.value = value << SCALE
    return value.bit_length() <= MAGNITUDE_BITS


def integer_of_fixed(a: Fixed) -> int:
    return a >> SCALE
