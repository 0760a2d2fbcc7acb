"""A user's buffer of machine numbers, as the source of a column."""

import sys
from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._columns.kinds import BOOL, FLOAT, INT, is_floating, kind_of_class
    from loglist._columns.numbers import number_for, read_float
    from loglist._cython import Int
    from loglist._memory.exact import Exact, is_zero, new_exact, set_integer, set_zero
    from loglist._memory.machine import Buffer, buffer_of, float_at, get_integer_at


@cython.final
@cython.cclass
class NumberArray:
    view: Any
    buffer: Buffer
    length: Int
    # The type that the entries read as.
    number_type: Int
    is_bool: bool
    is_signed: bool
    is_little_endian: bool

    def __len__(self) -> int:
        return self.length

    @cython.inline
    @cython.cfunc
    @cython.exceptval(-1)
    def read(self, index: Int, x: Exact) -> Int:
        """As ``read_number``."""
        if is_floating(self.number_type):
            return read_float(float_at(self.buffer, index, self.is_little_endian), self.number_type, x)
        get_integer_at(self.buffer, index, self.is_little_endian, self.is_signed, x)
        if self.is_bool and not is_zero(x):
            set_integer(x, 1)
        return self.number_type


@cython.cfunc
def as_list(array: NumberArray) -> list[Any]:
    x = new_exact()
    try:
        return [number_for(array.read(index, x), x) for index in range(array.length)]
    finally:
        set_zero(x)


@cython.cfunc
def array_of_buffer(source: Any) -> NumberArray:
    """Its entries read as Python's own numbers."""
    try:
        view = memoryview(source)
    except (TypeError, ValueError) as error:
        raise TypeError(f"expected a buffer of machine numbers, but {error}") from None
    if view.ndim != 1 or view.suboffsets:
        raise ValueError(f"expected a buffer of one dimension, but this one has the shape {view.shape}")
    letter = view.format.lstrip("@=<>!^")
    if len(letter) != 1 or letter not in "?bhilqnBHILQNefd":
        raise TypeError(f"expected a buffer of integers, floats or bools, but its format is {view.format!r}")
    array: NumberArray = NumberArray.__new__(NumberArray)
    array.view, array.buffer, array.length = view, buffer_of(view), len(view)
    array.number_type = BOOL if letter == "?" else FLOAT if letter in "efd" else INT
    array.is_bool, array.is_signed = letter == "?", letter.islower()
    order = view.format[0]
    array.is_little_endian = order == "<" or (order not in ">!" and sys.byteorder == "little")
    return array


@cython.cfunc
def array_of_numpy(source: Any) -> NumberArray | None:
    """Its entries read as iterating over it would give them. ``None`` unless it is a plain NumPy vector."""
    numpy = sys.modules.get("numpy")
    if numpy is None or type(source) is not numpy.ndarray or source.ndim != 1:
        return None
    if source.dtype.char not in "?bhilqBHILQefd":
        return None
    array = array_of_buffer(source)
    array.number_type = kind_of_class(source.dtype.type)
    return array
