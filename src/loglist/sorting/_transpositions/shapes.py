"""Shapes: all that matters about a set of cycles when choosing moves on it.

Number the cycles' edges from left to right. Byte e of the shape is the number of the edge that follows
e in its cycle. Gap e lies between edge e and the next edge to its right; the last gap runs round the
ends of the permutation to edge 0.
"""

from __future__ import annotations

ORIENTED = bytes([1, 2, 0])
UNORIENTED = bytes([2, 0, 1])


def rotated(shape: bytes, start: int) -> bytes:
    """The shape as it reads from edge ``start`` on, round the circle."""
    return bytes([(edge - start) % len(shape) for edge in shape[start:] + shape[:start]])


def canonical(shape: bytes) -> tuple[bytes, int]:
    """One shape that stands for all its rotations, and the edge from which it is read."""
    size = len(shape)
    strides = bytes([(successor - edge) % size for edge, successor in enumerate(shape)]) * 2
    start = min(range(size), key=lambda edge: strides[edge : edge + size])
    return rotated(shape, start), start


def shortest_loop(shape: bytes) -> list[int]:
    """The fewest gaps that lead only to each other; empty if the shape is a permutation by itself.

    A gap leads to the one that starts with its last element plus one. Values cannot rise all the way
    round a loop, so some cycle outside the shape has edges both inside and outside the loop's gaps.
    A loop of one gap is what Elias and Hartman call an open gate.
    """
    size = len(shape)
    loops: list[list[int]] = []
    unseen = set(range(size))
    for gap in range(size):
        loop = []
        while gap in unseen:
            unseen.remove(gap)
            loop.append(gap)
            gap = shape[(gap + 1) % size]
        if loop:
            loops.append(loop)
    return min(loops, key=len) if len(loops) > 1 else []
