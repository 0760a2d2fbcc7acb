"""The entries of a one-dimensional buffer of machine numbers, read and written without making objects."""

import struct
from typing import Any, TypeAlias

from loglist._memory.exact import Exact

Buffer: TypeAlias = Any


def buffer_of(view: memoryview) -> Buffer:
    """It lasts as long as the view does."""
    return view


def float_at(buffer: Buffer, index: int, is_little_endian: bool) -> float:
    layout = "><"[is_little_endian] + {2: "e", 4: "f", 8: "d"}[buffer.itemsize]
    return float(struct.unpack(layout, buffer[index : index + 1].tobytes())[0])


def get_integer_at(buffer: Buffer, index: int, is_little_endian: bool, is_signed: bool, x: Exact) -> None:
    entry = buffer[index : index + 1].tobytes()
    x.value = int.from_bytes(entry, "little" if is_little_endian else "big", signed=is_signed)


def put_float(buffer: Buffer, index: int, value: float) -> None:
    """For a contiguous buffer of doubles."""
    buffer[index] = value


def put_word(buffer: Buffer, index: int, value: int) -> None:
    """For a contiguous buffer of 64-bit integers."""
    buffer[index] = value
