"""Arrays of 32-bit integers. Compiled, they are the bare pointers of _arrays.pxi, and nothing is checked."""

from array import array
from typing import TypeAlias

Ints: TypeAlias = "array[int]"


class Arena:
    """Hands out arrays, which last as long as it does."""

    def zeros(self, count: int) -> Ints:
        return array("i", [0]) * count

    def copy_of(self, values: list[int]) -> Ints:
        return array("i", values)
