"""Numbers genes straight from a genome's text.

A dictionary would need a string for each gene. Making and hashing them takes as long as comparing 15 pairs.
A gene's *code* is four times its number, plus 2 if its genome repeats it, plus 1 on the other strand.
"""

from array import array
from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._cython import Int, Int64
    from loglist.genomes._views import ints_of
    from loglist.sorting._arrays import Arena, Ints

SPACE = cython.declare(Int, 32)
MINUS = cython.declare(Int, 45)


@cython.final
@cython.cclass
class GeneTable:
    """A hash table with linear probing, at most half full."""

    _arena: Arena
    # A gene's number plus 1, or 0 where the slot is free.
    _slots: Ints
    _capacity: Int
    # For each gene: its name's hash, where that name starts, and scratch space that is 0 between calls.
    _hashes: Ints
    _starts: Ints
    _scratch: Ints
    _names: bytearray
    _count: Int

    def __init__(self) -> None:
        self._names = bytearray()
        self._count = self._capacity = 0
        self._arena = Arena()
        self._hashes = self._starts = self._arena.zeros(1)

    def names(self) -> list[str]:
        """By number."""
        return self.text().split(" ")[:-1]

    def text(self) -> str:
        """All names, each followed by a space."""
        return self._names.decode("utf-8", "surrogatepass")

    def __len__(self) -> int:
        return self._count

    def encode(self, genes: str, size: Int, ignore_signs: bool) -> tuple[Any, int]:
        """The codes of ``size`` genes with one space between them, and how many of those occur only once."""
        self._reserve(self._count + size)
        text: bytes = f"{genes} ".encode("utf-8", "surrogatepass")
        numbers = array("i", [0]) * size
        codes = ints_of(numbers)
        position: Int = 0
        for index in range(size):
            negative: Int = text[position] == MINUS
            position += negative
            start: Int = position
            digest: Int64 = 0
            while text[position] != SPACE:
                digest = ((digest ^ text[position]) * 16777619) & 0x7FFFFFFF
                position += 1
            position += 1
            codes[index] = 4 * self._number(text, start, position, digest) + (0 if ignore_signs else negative)
        return numbers, self._mark_repeats(codes, size)

    def flagged(self, numbers: Any, flags: Any, in_order: Any, names: list[str]) -> list[str]:
        """The names of the flagged codes, each once, as ``in_order`` lists their numbers."""
        codes, marks, order, chosen = ints_of(numbers), ints_of(flags), ints_of(in_order), self._scratch
        for index in range(len(numbers)):
            chosen[codes[index] >> 2] |= marks[index]
        found = []
        for index in range(self._count):
            if chosen[order[index]]:
                chosen[order[index]] = 0
                found.append(names[order[index]])
        return found

    @cython.cfunc
    def _number(self, text: bytes, start: Int, stop: Int, digest: Int64) -> Int:
        slot = self._first_slot(digest)
        while self._slots[slot]:
            number: Int = self._slots[slot] - 1
            if self._hashes[number] == digest and self._is_named(number, text, start, stop):
                return number
            slot = (slot + 1) & (2 * self._capacity - 1)
        number = self._count
        self._slots[slot], self._hashes[number], self._starts[number] = number + 1, digest, len(self._names)
        for position in range(start, stop):
            self._names.append(text[position])
        self._count += 1
        return number

    @cython.cfunc
    def _is_named(self, number: Int, text: bytes, start: Int, stop: Int) -> bool:
        offset: Int = self._starts[number] - start
        for position in range(start, stop):
            if self._names[offset + position] != text[position]:
                return False
        return True

    @cython.cfunc
    @cython.exceptval(check=False)
    def _first_slot(self, digest: Int64) -> Int:
        # The high bits of a product depend on all of the hash.
        spread: Int64 = (digest * 1327217885) & 0x7FFFFFFF
        return (spread * self._capacity) >> 30

    @cython.cfunc
    def _reserve(self, needed: Int) -> None:
        if needed < self._capacity:
            return
        capacity: Int = 16
        while capacity <= needed:
            capacity *= 2
        arena = Arena()
        slots, hashes, starts = arena.zeros(2 * capacity), arena.zeros(capacity), arena.zeros(capacity)
        self._scratch = arena.zeros(capacity)
        self._slots, self._capacity = slots, capacity
        for number in range(self._count):
            hashes[number], starts[number] = self._hashes[number], self._starts[number]
            slot = self._first_slot(hashes[number])
            while slots[slot]:
                slot = (slot + 1) & (2 * capacity - 1)
            slots[slot] = number + 1
        self._arena, self._hashes, self._starts = arena, hashes, starts

    @cython.cfunc
    @cython.exceptval(check=False)
    def _mark_repeats(self, codes: Ints, size: Int) -> Int:
        counts = self._scratch
        singles: Int = size
        for index in range(size):
            counts[codes[index] >> 2] += 1
        for index in range(size):
            if counts[codes[index] >> 2] > 1:
                codes[index] |= 2
                singles -= 1
        for index in range(size):
            counts[codes[index] >> 2] = 0
        return singles
