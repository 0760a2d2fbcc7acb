"""Arrays of 32-bit integers. The compiled build uses _arrays.pxi: raw pointers, with no bounds checks."""

from array import array
from typing import TypeAlias

Ints: TypeAlias = "array[int]"


class Arena:
    """Allocates arrays. They are freed with the arena, so keep it for as long as they are in use."""

    def zeros(self, count: int) -> Ints:
        return array("i", [0]) * count

    def copy_of(self, values: list[int]) -> Ints:
        return array("i", values)
