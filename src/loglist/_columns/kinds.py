"""The kinds of row: a known type of number, with whatever else about it an exact value cannot tell.

The first kinds are the types themselves, for their finite values. A float type has four more kinds, for
-0.0, the two infinities and NaN. Sets of kinds are bit sets.
"""

import sys
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from numbers import Real
from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._columns.records import MAPPED_KINDS, Kinds, OwnRemap, Remap, bit_of
    from loglist._cython import Int, Void
    from loglist._memory.exact import Exact, OwnExact, set_integer, trailing_zeros


# A row that no numeric call has looked at yet.
UNSEEN = cython.declare(Int, 0)
BOOL = cython.declare(Int, 1)
INT = cython.declare(Int, 2)
# NumPy's types lie between INT and FLOAT, in this order.
NUMPY_CHARACTERS = "?bBhHiIlLqQefd"
NUMPY_BOOL = cython.declare(Int, INT + 1)
LONG = cython.declare(Int, NUMPY_BOOL + NUMPY_CHARACTERS.index("l"))
HALF = cython.declare(Int, 14)
SINGLE = cython.declare(Int, 15)
FLOAT = cython.declare(Int, 17)
FRACTION = cython.declare(Int, 18)
DECIMAL = cython.declare(Int, 19)
# Add one of these to a float type. MINUS matters only while the value is zero.
MINUS = cython.declare(Int, 6)
PLUS_INFINITY = cython.declare(Int, 10)
MINUS_INFINITY = cython.declare(Int, 14)
NOT_A_NUMBER = cython.declare(Int, 18)
# Instances of subclasses that keep the usual arithmetic. They must read as themselves.
INT_SUBCLASS = cython.declare(Int, 36)
FLOAT_SUBCLASS = cython.declare(Int, 37)
FRACTION_SUBCLASS = cython.declare(Int, 38)
# A number whose arithmetic only the loop gets right.
OPAQUE = cython.declare(Int, 39)
NON_NUMBER = cython.declare(Int, 40)
# A forest's vertex in a column of arcs, or the reverse.
ABSENT = cython.declare(Int, 41)

# A row's code is its kind, except that a Decimal's is UNITS plus its exponent.
FIRST_DECIMAL = cython.declare(Int, 128)
UNITS = cython.declare(Int, 228)
LAST_DECIMAL = cython.declare(Int, 255)

FLOAT_TYPES = cython.declare(Kinds, bit_of(FLOAT + 1) - bit_of(HALF))
NUMPY_TYPES = cython.declare(Kinds, bit_of(FLOAT) - bit_of(NUMPY_BOOL))
NUMPY_INTEGERS = cython.declare(Kinds, NUMPY_TYPES & ~FLOAT_TYPES)
UNSIGNED_TYPES = cython.declare(
    Kinds, sum([bit_of(NUMPY_BOOL + NUMPY_CHARACTERS.index(each)) for each in "BHILQ"])
)
ALL_TYPES = cython.declare(Kinds, bit_of(DECIMAL + 1) - bit_of(BOOL))
# The types that can neither overflow nor round.
UNLIMITED_TYPES = cython.declare(Kinds, bit_of(BOOL) | bit_of(INT) | bit_of(FRACTION))
FLOATS = cython.declare(Kinds, FLOAT_TYPES | FLOAT_TYPES << MINUS | bit_of(FLOAT_SUBCLASS))
PLUS_INFINITIES = cython.declare(Kinds, FLOAT_TYPES << PLUS_INFINITY)
MINUS_INFINITIES = cython.declare(Kinds, FLOAT_TYPES << MINUS_INFINITY)
NANS = cython.declare(Kinds, FLOAT_TYPES << NOT_A_NUMBER)
NON_FINITE = cython.declare(Kinds, PLUS_INFINITIES | MINUS_INFINITIES | NANS)
SUBCLASSES = cython.declare(Kinds, bit_of(OPAQUE) - bit_of(INT_SUBCLASS))
FINITE = cython.declare(Kinds, ALL_TYPES | FLOATS | SUBCLASSES)
NUMBERS = cython.declare(Kinds, FINITE | NON_FINITE)
# The kinds that send a call to the loop.
UNKNOWN = cython.declare(Kinds, bit_of(OPAQUE) | bit_of(NON_NUMBER))
# Two flags travel in sets of kinds: some float may hold more bits than it shows; a child's tag is not plain.
UNROUNDED = cython.declare(Kinds, bit_of(42))
REMAPPED = cython.declare(Kinds, bit_of(43))

OPERATORS = ("__add__", "__radd__", "__neg__", "__eq__", "__lt__", "__le__", "__gt__", "__ge__")


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def kind_of_code(code: Int) -> Int:
    return code if code < FIRST_DECIMAL else DECIMAL


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def type_of_kind(kind: Int) -> Int:
    if kind <= DECIMAL:
        return kind
    if kind < INT_SUBCLASS:
        return HALF + (kind - HALF - MINUS) % 4
    return INT if kind == INT_SUBCLASS else FLOAT if kind == FLOAT_SUBCLASS else FRACTION


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def types_in(kinds: Kinds) -> Kinds:
    types: Kinds = kinds & ALL_TYPES
    others: Kinds = kinds & NUMBERS & ~ALL_TYPES
    while others:
        types |= bit_of(type_of_kind(trailing_zeros(others)))
        others &= others - 1
    return types


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def is_single(kinds: Kinds) -> bool:
    return not kinds & (kinds - 1)


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def is_floating(number_type: Int) -> bool:
    return HALF <= number_type <= FLOAT


@cython.final
@cython.cclass
class NumberType:
    cls: Any
    # For NumPy's types and float: the values that it holds.
    least: OwnExact
    greatest: OwnExact
    # Before NumPy 2, the type of a sum with a Python int that no C long holds depends on the value.
    promotes_by_value: bool
    # What adding a number of this type does to each kind, and which kinds that changes.
    adding: OwnRemap
    moved: Kinds

    def __init__(self, cls: Any, least: Any = 0, greatest: Any = 0) -> None:
        if not cython.compiled:
            self.least, self.greatest, self.adding = Exact(), Exact(), Remap()
        self.cls, self.promotes_by_value = cls, False
        set_integer(self.least, int(least))
        set_integer(self.greatest, int(greatest))


TYPES = cython.declare(list, [NumberType(None) for _ in range(DECIMAL + 1)])
KIND_OF_CLASS = cython.declare(dict, dict[Any, Any]())


@cython.boundscheck(False)
@cython.wraparound(False)
@cython.inline
@cython.cfunc
def known_type(number_type: Int) -> NumberType:
    return TYPES[number_type]


def learn_types(learnt: dict[int, NumberType]) -> None:
    """Make more types known, by trying what each sum gives."""
    types: list[Any] = [learnt.get(at, known) for at, known in enumerate(TYPES)]
    classes = [cython.cast(NumberType, each).cls for each in types]
    sums = [[type_of_trial_sum(classes, cls, addend) for cls in classes] for addend in classes]
    # No Python code runs from here on, so no other thread sees the tables half changed.
    for at in range(BOOL, DECIMAL + 1):
        set_adding(types[at], at, sums[at])
    TYPES[:] = types
    KIND_OF_CLASS.update({cls: at for at, cls in enumerate(classes) if cls})


def type_of_trial_sum(classes: list[Any], cls: Any, addend: Any) -> Any:
    """``OPAQUE`` where only the loop can tell what happens."""
    pair = {cls, addend}
    if None in pair or (pair & {Fraction, Decimal} and not pair <= {bool, int, float, Fraction, Decimal}):
        return OPAQUE
    try:
        result = classes.index(type(cls(0) + addend(0)))
    except TypeError:
        return OPAQUE
    # NumPy adds two of its bools by "or".
    return OPAQUE if result == NUMPY_BOOL else result


@cython.cfunc
def set_adding(known: NumberType, addend: Int, sums: list[Any]) -> None:
    known.moved = bit_of(DECIMAL)
    known.adding.sign, known.adding.adds = 1, True
    for kind in range(BOOL, MAPPED_KINDS):
        result: Int = OPAQUE if kind == OPAQUE else sums[type_of_kind(kind)]
        if bit_of(kind) & SUBCLASSES and bit_of(addend) & NUMPY_TYPES:
            # NumPy promotes a subclass in a way of its own.
            result = OPAQUE
        elif bit_of(kind) & NON_FINITE and result != OPAQUE:
            result += kind - type_of_kind(kind)
        known.adding.kinds[kind] = result
        if result != kind:
            known.moved |= bit_of(kind)


@cython.cfunc
@cython.exceptval(check=False)
def set_negating(remap: Remap) -> Void:
    remap.sign, remap.finest, remap.adds = -1, LAST_DECIMAL, False
    for kind in range(MAPPED_KINDS):
        remap.kinds[kind] = kind
    for kind in range(HALF, FLOAT + 1):
        remap.kinds[kind], remap.kinds[kind + MINUS] = kind + MINUS, kind
        remap.kinds[kind + PLUS_INFINITY] = kind + MINUS_INFINITY
        remap.kinds[kind + MINUS_INFINITY] = kind + PLUS_INFINITY
    remap.kinds[BOOL] = remap.kinds[INT_SUBCLASS] = INT
    remap.kinds[FLOAT_SUBCLASS], remap.kinds[FRACTION_SUBCLASS] = FLOAT + MINUS, FRACTION
    # NumPy refuses to negate its bool.
    remap.kinds[NUMPY_BOOL] = OPAQUE


def learn_numpy() -> None:
    numpy = sys.modules["numpy"]
    learnt = {}
    known: NumberType
    for at, character in enumerate(NUMPY_CHARACTERS, NUMPY_BOOL):
        limits = numpy.finfo(character) if at >= HALF else numpy.iinfo(character.replace("?", "B"))
        known = NumberType(numpy.dtype(character).type, limits.min, limits.max)
        known.promotes_by_value = type(numpy.int8(0) + 0) is not numpy.int8
        learnt[at] = known
    learn_types(learnt)


@cython.cfunc
def kind_of_class(cls: Any) -> Int:
    """The kind of the class's ordinary instances, which may be ``OPAQUE`` or ``NON_NUMBER``."""
    kind = KIND_OF_CLASS.get(cls)
    return kind_of_other_class(cls) if kind is None else kind  # type: ignore[no-any-return]


@lru_cache(maxsize=256)
def kind_of_other_class(cls: Any) -> Any:
    if cls.__module__ == "numpy":
        if known_type(HALF).cls is None:
            learn_numpy()
        return KIND_OF_CLASS.get(cls, OPAQUE if issubclass(cls, Real) else NON_NUMBER)
    for plain, kind in ((int, INT_SUBCLASS), (float, FLOAT_SUBCLASS), (Fraction, FRACTION_SUBCLASS)):
        if issubclass(cls, plain) and all([getattr(cls, name) is getattr(plain, name) for name in OPERATORS]):
            return kind
    return OPAQUE if issubclass(cls, (Real, Decimal)) else NON_NUMBER


@cython.inline
@cython.cfunc
def type_of_sum(types: Kinds) -> Int:
    """The type of a sum of a set of types, or ``OPAQUE`` if it may depend on the order of the terms."""
    if not types & ~(bit_of(INT) | bit_of(FLOAT)):
        return FLOAT if types >> FLOAT else INT
    if types & NUMPY_TYPES and (
        types >> FRACTION or (types & NUMPY_INTEGERS and not is_single(types & NUMPY_TYPES))
    ):
        return OPAQUE
    result: Int = INT
    while types:
        result = known_type(trailing_zeros(types)).adding.kinds[result]
        types &= types - 1
    return result


learn_types(
    {
        BOOL: NumberType(bool),
        INT: NumberType(int),
        FLOAT: NumberType(float, -sys.float_info.max, sys.float_info.max),
        FRACTION: NumberType(Fraction),
        DECIMAL: NumberType(Decimal),
    }
)
