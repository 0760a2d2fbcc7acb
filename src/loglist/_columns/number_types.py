"""The known types of number: what a sum of two of them is, and what each can hold."""

import sys
from decimal import Decimal, getcontext
from fractions import Fraction
from functools import lru_cache
from math import frexp, inf, nextafter
from numbers import Real
from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._columns.records import (
        BOOL,
        DECIMAL,
        FLOAT,
        FRACTION,
        HALF,
        INT,
        LIMIT,
        NO_TYPE,
        NUMPY_INTEGERS,
        NUMPY_TYPES,
        SINGLE,
        TYPE_BITS,
        TypeMap,
    )
    from loglist._cython import Int
    from loglist._memory.fixed import SCALE, Fixed, fixed_of_units, power_of_two, units_of


# Beyond this power of ten, a Decimal's exact value would dwarf the Decimal itself.
DECIMAL_REACH = 1000
# What ``type_of`` gives besides the known types.
OPAQUE_TYPE = -2
NO_NUMBER_TYPE = -3

OPERATORS = ("__add__", "__radd__", "__neg__", "__eq__", "__lt__", "__le__", "__gt__", "__ge__")
NUMPY_CHARACTERS = "bBhHiIlLqQefd"


@cython.final
@cython.cclass
class NumberType:
    cls: Any
    # The type that each known type becomes when a number of this one is added to it; also as a TypeMap.
    sums: tuple[Any, ...]
    machine_sums: TypeMap
    # The values that it holds, exactly or as machine numbers; ``None`` for no limit.
    limits: Any
    least: Fixed
    greatest: Fixed
    # Before NumPy 2, the type of a sum with a Python int that no C long holds depends on the value.
    promotes_by_value: bool

    def __init__(self, cls: Any, limits: Any = None) -> None:
        self.cls = cls
        self.limits = limits
        self.promotes_by_value = False
        low, high = limits or (-inf, inf)
        bound = units_of(LIMIT)
        self.least = fixed_of_units(max(low, -bound))
        self.greatest = fixed_of_units(min(high, bound))


UNIT = units_of(power_of_two(0))
FLOAT_LIMITS = (-int(sys.float_info.max) * UNIT, int(sys.float_info.max) * UNIT)
TYPES = cython.declare(list, [NumberType(None)] * (DECIMAL + 1))
TYPE_OF_CLASS = cython.declare(
    dict, {bool: BOOL, int: INT, float: FLOAT, Fraction: FRACTION, Decimal: DECIMAL}
)


@cython.cfunc
def number_type(code: Int) -> NumberType:
    return TYPES[code]


def learn_types(learnt: dict[int, NumberType]) -> None:
    """Make more types known, by trying what each sum gives."""
    types: list[Any] = [learnt.get(code, known) for code, known in enumerate(TYPES)]
    classes = [class_of(each) for each in types]
    for code, addend in enumerate(classes):
        sums = tuple([sum_type(classes, cls, addend) for cls in classes])
        set_sums(types[code], sums)
    TYPES[:] = types
    TYPE_OF_CLASS.update({cls: code for code, cls in enumerate(classes) if cls})


@cython.cfunc
def class_of(known: NumberType) -> Any:
    return known.cls


@cython.cfunc
def set_sums(known: NumberType, sums: tuple[Any, ...]) -> None:
    known.sums = sums
    known.machine_sums = packed_types(sums)


@cython.cfunc
def packed_types(types: tuple[Any, ...]) -> TypeMap:
    packed: Any = 0
    for code in types[FLOAT::-1]:
        packed = 16 * packed + (code & TYPE_BITS)
    return packed  # type: ignore[no-any-return]


def sum_type(classes: list[Any], cls: Any, addend: Any) -> Any:
    """``NO_TYPE`` where only the loop can tell what happens."""
    pair = {cls, addend}
    if None in pair or (pair & {Fraction, Decimal} and not pair <= {bool, int, float, Fraction, Decimal}):
        return NO_TYPE
    try:
        return classes.index(type(cls(0) + addend(0)))
    except TypeError:
        return NO_TYPE


def learn_numpy() -> None:
    numpy = sys.modules["numpy"]
    learnt = {}
    for code, character in enumerate(NUMPY_CHARACTERS, INT + 1):
        limits = numpy.finfo(character) if code >= HALF else numpy.iinfo(character)
        known = NumberType(numpy.dtype(character).type, (int(limits.min) * UNIT, int(limits.max) * UNIT))
        known.promotes_by_value = type(numpy.int8(0) + 0) is not numpy.int8
        learnt[code] = known
    learn_types(learnt)


@cython.cfunc
def type_of(value: Any) -> Int:
    """The known type whose arithmetic ``value`` has, else ``OPAQUE_TYPE`` or ``NO_NUMBER_TYPE``."""
    if type(value) is int:
        return INT
    cls: Any = type(value)
    code = TYPE_OF_CLASS.get(cls)
    return type_of_other_class(cls) if code is None else code


@lru_cache(maxsize=256)
def type_of_other_class(cls: Any) -> Any:
    if not issubclass(cls, (Real, Decimal)):
        return NO_NUMBER_TYPE
    if cls.__module__ == "numpy":
        learn_numpy()
        return TYPE_OF_CLASS.get(cls, OPAQUE_TYPE)
    for plain in (int, float, Fraction, Decimal):
        if issubclass(cls, plain) and all([getattr(cls, name) is getattr(plain, name) for name in OPERATORS]):
            return TYPE_OF_CLASS[plain]
    return OPAQUE_TYPE


@cython.cfunc
@cython.exceptval(check=False)
def is_floating(code: Int) -> bool:
    return HALF <= code <= FLOAT


@cython.cfunc
@cython.exceptval(check=False)
def is_numpy(code: Int) -> bool:
    return INT < code < FLOAT


@cython.cfunc
@cython.exceptval(check=False)
def precision_of(code: Int) -> Int:
    return 11 if code == HALF else 24 if code == SINGLE else 53


@cython.cfunc
@cython.exceptval(check=False)
def finest_exponent(code: Int) -> Int:
    """Of the least step between machine numbers of a floating type."""
    return -24 if code == HALF else -SCALE


@cython.cfunc
def type_of_sum(terms: Int) -> Int:
    """The type of a sum of a set of types; ``NO_TYPE`` if it may depend on the order of the terms."""
    numpy_types = terms & NUMPY_TYPES
    if numpy_types & NUMPY_INTEGERS and numpy_types & (numpy_types - 1):
        return NO_TYPE
    if numpy_types and terms >> FRACTION:
        return NO_TYPE
    result: Int = INT
    code: Int = 0
    while terms >> code and result != NO_TYPE:
        if terms >> code & 1:
            result = number_type(code).sums[result]
        code += 1
    return result


@cython.cfunc
def type_holds(code: Int, low: Any, high: Any, exponent: Any) -> bool:
    """Whether a type takes all from ``low`` to ``high`` units, with no overflow or decimal rounding."""
    if code == DECIMAL:
        context = getcontext()
        digits = exponent + min(context.prec, 2 * DECIMAL_REACH)
        unclamped = context.Emin <= exponent and digits <= context.Emax
        return bool(unclamped and max(-low, high) < UNIT * Fraction(10) ** digits)
    limits = number_type(code).limits
    return bool(limits is None or (limits[0] <= low and high <= limits[1]))


@cython.cfunc
def exact_units(code: Int, number: Any) -> Any:
    """A finite number of a known type in units, as an ``int`` or a ``Fraction``."""
    if code < HALF and code != INT:
        numerator, denominator = number, 1
    else:
        numerator, denominator = number_type(code).cls.as_integer_ratio(number)
    # A Fraction can be made of NumPy integers, which would overflow.
    scaled, denominator = int(numerator) * UNIT, int(denominator)
    return Fraction(scaled, denominator) if scaled % denominator else scaled // denominator


@cython.cfunc
def number_of_units(code: Int, units: Any, exponent: Any) -> Any:
    """The reverse of ``exact_units``, rounded once. Only a Decimal uses ``exponent``."""
    if code == FRACTION:
        return Fraction(units, UNIT)
    if code == DECIMAL:
        sign, digits, _ = Decimal(int(Fraction(units, UNIT) / Fraction(10) ** exponent)).as_tuple()
        return Decimal((sign, digits, exponent))
    if code < HALF:
        return number_type(code).cls(units // UNIT)
    nearest = float(units / UNIT)
    if precision_of(code) < 53:
        # Of the two doubles around an inexact value, the odd one rounds to a shorter float as it does.
        error = units - exact_units(FLOAT, nearest)
        if error and frexp(nearest)[0] * 2.0**53 % 2 == 0:
            nearest = nextafter(nearest, inf if error > 0 else -inf)
    return number_type(code).cls(nearest)


learn_types(
    {
        BOOL: NumberType(bool),
        INT: NumberType(int),
        FLOAT: NumberType(float, FLOAT_LIMITS),
        FRACTION: NumberType(Fraction),
        DECIMAL: NumberType(Decimal),
    }
)
