"""An exact rational number, changed in place. All range arithmetic is done in these.

In C, one that is a 125-bit integer over a power of two lies in three words. Any other owns Python integers,
so whoever holds one must ``set_zero`` it in the end. A function that runs out of memory changes nothing.
"""

from fractions import Fraction
from typing import TypeAlias

word_length = int.bit_length


def trailing_zeros(word: int) -> int:
    return (word & -word).bit_length() - 1


class Exact:
    __slots__ = ("value",)

    def __init__(self) -> None:
        self.value: int | Fraction = 0


# In C, the first lies inside its owner, and the second on the stack until the calling block ends.
OwnExact: TypeAlias = Exact
new_exact = Exact


def set_zero(x: Exact) -> None:
    x.value = 0


def set_integer(x: Exact, integer: int) -> None:
    x.value = integer


def set_float(x: Exact, value: float) -> None:
    """For a finite value."""
    x.value = int(value) if value.is_integer() else Fraction(value)


def set_fraction(x: Exact, numerator: int, denominator: int) -> None:
    x.value = Fraction(numerator, denominator)


def set_power_of_two(x: Exact, exponent: int) -> None:
    x.value = Fraction(2) ** exponent


def assign(x: Exact, source: Exact) -> None:
    x.value = source.value


def swap_exacts(x: Exact, y: Exact) -> None:
    x.value, y.value = y.value, x.value


def add(x: Exact, y: Exact) -> None:
    x.value += y.value


def add_times(x: Exact, y: Exact, times: int) -> None:
    """For ``times`` below 2**31 in magnitude."""
    x.value += y.value * times


def negate(x: Exact) -> None:
    x.value = -x.value


def round_to(x: Exact, precision: int, finest: int) -> None:
    """Round to ``precision`` bits, and to a multiple of 2**-finest. A tie goes to the even neighbour."""
    bits = magnitude_bits(x)
    if abs(Fraction(x.value)) < Fraction(2) ** (bits - 1):
        bits -= 1
    unit = Fraction(2) ** max(bits - precision, -finest)
    x.value = round(x.value / unit) * unit


def is_zero(x: Exact) -> bool:
    return not x.value


def is_negative(x: Exact) -> bool:
    return x.value < 0


def below(x: Exact, y: Exact) -> bool:
    return x.value < y.value


def magnitude_bits(x: Exact) -> int:
    """An exponent e with ``abs(x) < 2**e``. Unless x is zero, it is the least such e, or one more."""
    return x.value.numerator.bit_length() - x.value.denominator.bit_length() + 1


def integer_of(x: Exact) -> int:
    """For a whole number."""
    return int(x.value)


word_of = integer_of


def float_of(x: Exact) -> float:
    """The nearest float."""
    return float(x.value)


def fraction_of(x: Exact) -> tuple[int, int]:
    """A numerator and a denominator, which may have a common factor."""
    return x.value.as_integer_ratio()


Exacts: TypeAlias = list[Exact]


def new_exacts(count: int) -> Exacts:
    return [Exact() for _ in range(count)]


def exact_at(exacts: Exacts, at: int) -> Exact:
    return exacts[at]


def free_exacts(exacts: Exacts, count: int) -> None:
    pass
